/* A scene file: obstacles, and where there are any, the base, attachments and allowed pairs. */
#ifndef CLI_SCENE_FILE_H
#define CLI_SCENE_FILE_H

#include "shapes/model.h"

#include <axiquad/scene.h>

/* Zero it to begin. It owns what the scene borrows, but for the robot. */
typedef struct scene_file {
    aq_scene *scene;
    model *models; /* the obstacles, then the attachments */
    size_t model_count;
} scene_file;

/* A NULL document has no obstacles. Call scene_file_free whatever it returns. */
bool scene_file_read(const document *json, const aq_robot *robot, bool self_collision,
                     scene_file *made, messages *log);

void scene_file_free(scene_file *made);

#endif
