/* Point clouds. PLY and PCD differ in their headers, and share the reader of what follows. */
#ifndef CLI_CLOUD_H
#define CLI_CLOUD_H

#include "input/source.h"

#include <axiquad/base.h>

enum { MAX_CLOUD_FIELDS = 256, MAX_OTHER_ELEMENTS = 16, MAX_HEADER_LINES = 10000 };

typedef enum cloud_encoding { CLOUD_TEXT, CLOUD_LITTLE_ENDIAN, CLOUD_BIG_ENDIAN } cloud_encoding;
typedef enum scalar_kind { SCALAR_SIGNED, SCALAR_UNSIGNED, SCALAR_FLOAT } scalar_kind;

typedef struct scalar_type {
    scalar_kind kind;
    size_t size; /* 1, 2, 4 or 8 bytes */
} scalar_type;

typedef struct cloud_field {
    scalar_type type;
    size_t count;
    scalar_type length_type; /* where its size is not 0, each record gives the count itself */
    int axis;                /* 0 to 2 for x, y and z, or -1 */
} cloud_field;

/* A run of records that have the same fields. */
typedef struct cloud_element {
    cloud_field fields[MAX_CLOUD_FIELDS];
    size_t field_count;
    uint64_t count;
} cloud_element;

/* Set `input` and `log`, and zero the rest. */
typedef struct cloud {
    source *input;
    messages *log;
    cloud_encoding encoding;
    cloud_element points;
    uint64_t done;
    /* PLY's faces, cameras and so on. The first `earlier_count` come before the points. */
    cloud_element others[MAX_OTHER_ELEMENTS];
    size_t other_count, earlier_count;
    bool padded; /* PCL fills up a binary PCD file with zeros */
    bool ended;
    FILE *axes[3]; /* temporary, for a compressed PCD file, which stores each field apart */
} cloud;

/* From the first few thousand bytes of a file. */
bool is_ply(span start);
bool is_pcd(span start);

/* These read up to the first point. */
bool ply_open(cloud *scan);
bool pcd_open(cloud *scan);

/* False at the end and on failure. */
bool cloud_next(cloud *scan, aq_vec3 *point);

void cloud_close(cloud *scan);

/* The rest serves the readers of headers. */

bool cloud_header_line(cloud *scan, span *line);

/* A whole number up to 2^53. */
bool cloud_read_count(cloud *scan, span word, uint64_t *count);

/* Adds a field, whose axis follows from its name. */
bool cloud_add_field(cloud *scan, cloud_element *element, span name, cloud_field field);

/* Refuses points that lack an x, a y or a z, or have two of one. */
bool cloud_check_axes(cloud *scan);

/* Reads past the other elements from `first` up to, but without, `last`. */
bool cloud_skip_others(cloud *scan, size_t first, size_t last);

double scalar_value(const char *bytes, scalar_type type, cloud_encoding encoding);

#endif
