/* A JSON text, with errors that name the line of the value at fault. */
#ifndef CLI_DOCUMENT_H
#define CLI_DOCUMENT_H

#include "input/source.h"

#include <jansson.h>

enum { MAX_DOCUMENT_BYTES = 32 << 20, MAX_DOCUMENT_VALUES = 1000000, MAX_DOCUMENT_NESTING = 32 };

typedef struct document {
    messages *log;
    const char *name;    /* in messages; NULL for a text from the command line */
    const char *path;    /* that other paths are relative to; NULL for the current folder */
    buffer text;         /* empty where `root` was built by hand */
    size_t foreign_line; /* the first that was not UTF-8, or 0 */
    json_t *root;        /* every number in it is a real */
} document;

/* Reads and parses a file, or "-". Call document_free whatever it returns. */
bool document_load(document *json, const char *path, messages *log);

/* Its two steps: the first fills all but `root`, and the second parses `text`. */
bool document_read(document *json, const char *path, messages *log);
bool document_parse(document *json);

void document_free(document *json);

/* Where a member of an object stands, or the object or array itself if `key` is NULL or absent. It
 * scans the whole text, so it is for errors only. */
place document_place(const document *json, const json_t *container, const char *key);

/* Appends a path that the document names, as seen from the current folder. */
void document_resolve(const document *json, const char *path, buffer *resolved);

#endif
