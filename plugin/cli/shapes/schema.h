/* The types of a shape's JSON object, and the keys that each may and must have. */
#ifndef CLI_SCHEMA_H
#define CLI_SCHEMA_H

#include "shapes/model.h"

typedef enum model_type {
    TYPE_SPHERE,
    TYPE_SPHEROID,
    TYPE_CYLINDER,
    TYPE_CONE,
    TYPE_PARABOLOID,
    TYPE_ONE_SHEET,
    TYPE_TWO_SHEETS,
    TYPE_EQUATION, /* the last of the quadrics */
    TYPE_BOX,
    TYPE_CAPSULE,
    TYPE_HULL,
    TYPE_MESH,
    TYPE_COUNT
} model_type;

enum { MAX_OWN_KEYS = 3 };

/* Reads "type", and refuses a key that is missing or does not go with it. */
bool schema_read_type(const object *from, const model_rules *rules, model_type *type);

/* For a type whose own keys are all numbers. They come in the order of the manual's table; one that
 * is absent is 0. */
bool schema_read_sizes(const object *from, model_type type, double sizes[MAX_OWN_KEYS]);

/* Turns a constructor's status into an error on the key at fault. */
bool schema_accepts(const object *from, aq_status status);

#endif
