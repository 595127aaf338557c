/* The whole core library. Lengths are doubles in any one unit, angles are radians, and distances
 * are signed: negative inside or overlapping.
 *
 * No function prints, exits or keeps global state, and queries allocate nothing, so any number of
 * threads may share a surface or a shape. A function that returns a status leaves its outputs
 * untouched on failure, unless it says otherwise. */
#ifndef AXIQUAD_AXIQUAD_H
#define AXIQUAD_AXIQUAD_H

#include <axiquad/base.h>
#include <axiquad/batch.h>
#include <axiquad/contact.h>
#include <axiquad/geometry.h>
#include <axiquad/pair.h>
#include <axiquad/pose.h>
#include <axiquad/quadric.h>
#include <axiquad/shape.h>

#endif
