/* Fewer triangles, for drawing. */
#ifndef CLI_COARSEN_H
#define CLI_COARSEN_H

#include <axiquad/geometry.h>

/* Merges the vertices in each cell of the finest grid that leaves at most `budget` faces. The
 * caller frees both arrays of `coarse` with free, also when memory runs out and this fails. */
bool mesh_coarsen(const aq_mesh *mesh, size_t budget, aq_mesh *coarse);

#endif
