/* Which ROS packages a folder and a URDF stand for. */
#ifndef AQ_ROBOT_PACKAGE_H
#define AQ_ROBOT_PACKAGE_H

#include "files/xml.h"

typedef struct aqi_package {
    char name[256]; /* empty for none */
} aqi_package;

/* The rest of a text that has this start, or NULL. */
const char *aqi_after(const char *text, const char *start);

/* The PACKAGE/FILE of a package:// or model:// name, or NULL. */
const char *aqi_package_path(const char *name);

/* The first part of such a path. */
aqi_package aqi_package_of_path(const char *path);

/* The one that the folder's package.xml names. */
aqi_package aqi_package_of_folder(const char *folder);

/* The first besides `own` that a mesh under an element of a URDF names, drawn or for collision. */
aqi_package aqi_other_package(const xmlNode *parent, const aqi_package *own);

#endif
