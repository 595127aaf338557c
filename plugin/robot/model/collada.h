/* A look at a DAE file before Assimp's, which trusts counts, indices and references, and so crashes
 * or hangs on a damaged file. */
#ifndef AQ_ROBOT_COLLADA_H
#define AQ_ROBOT_COLLADA_H

#include "bytes.h"

aq_status aqi_check_collada(const char *path, aqi_bytes *text, aq_error *error);

#endif
