/* The types `hull` and `mesh`, whose files the robot library reads where that is built. */
#ifndef CLI_MESHES_H
#define CLI_MESHES_H

#include "shapes/model.h"

bool read_hull(const object *from, model *made);
bool read_mesh(const object *from, model *made);
void release_meshes(model *made);

#endif
