/* The cause of a failure in words. Part of libaxiquad-robot, which reads users' files. */
#ifndef AXIQUAD_ERROR_H
#define AXIQUAD_ERROR_H

#include <axiquad/base.h>

/* A function that takes one, or NULL in its place, fills it whenever its status is not AQ_OK. Its
 * other outputs then stay untouched. */
typedef struct aq_error {
    char message[2048]; /* one sentence, which names the file and the line where there is one */
    uint64_t reserved[4];
} aq_error;

#endif
