#ifndef CLI_COMMANDS_H
#define CLI_COMMANDS_H

#include "base/options.h"

extern const command CLASSIFY_COMMAND, DISTANCE_COMMAND, PAIR_COMMAND;

/* In clearance/, which is built with the robot library. */
extern const command CLEARANCE_COMMAND;

/* Pieces of help that several commands share. */
#define JSON_OPTION                                                                                \
    { .name = "json", .help = "print JSON, one object a line" }
#define SHAPE_HELP                                                                                 \
    "SHAPE is one of:\n"                                                                           \
    "  an equation     'x^2 + y^2 = 4z'  (the whole, uncut surface)\n"                             \
    "  the short form  'cone radius=1 height=2 position=0,0,1'\n"                                  \
    "  JSON            '{\"type\": \"sphere\", \"radius\": 1}', a .json file, or -\n"              \
    "\n"                                                                                           \
    "Types and their keys:\n"                                                                      \
    "  sphere      radius                    hyperboloid_one_sheet   a c z\n"                      \
    "  spheroid    radius polar_radius       hyperboloid_two_sheets  a c z\n"                      \
    "  cylinder    radius height             equation  equation [z] [tolerance]\n"                 \
    "  paraboloid  radius height             capsule   radius height\n"                            \
    "  cone        radius height             box       size\n"                                     \
    "              [top_radius]              hull      points or mesh, [scale]\n"                  \
    "A quadric also takes z=LOW,HIGH to cut it, and thickness and caps (none, bottom,\n"           \
    "top, both) to make it a shell. Any shape takes name, position, and one of rpy,\n"             \
    "quaternion_wxyz and quaternion_xyzw.\n"

#endif
