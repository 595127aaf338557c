/* Files in memory, and their text. */
#ifndef AQ_ROBOT_BYTES_H
#define AQ_ROBOT_BYTES_H

#include "failure.h"

#include <locale.h>

/* `data` is from malloc, with a zero after its `size` bytes. */
typedef struct aqi_bytes {
    char *data;
    size_t size;
} aqi_bytes;

aq_status aqi_read_file(const char *path, size_t limit, aqi_bytes *bytes, aq_error *error);

/* A copy in UTF-8 with no byte-order mark. Text that is neither UTF-8 nor UTF-16 is read in the
 * encoding that its XML declaration names, or else as Windows-1252. */
aq_status aqi_decode(const char *text, size_t size, const char *path, aqi_bytes *decoded,
                     aq_error *error);

/* Between these two the thread reads decimal points, whatever locale the program has chosen. */
locale_t aqi_use_plain_locale(void);
void aqi_restore_locale(locale_t chosen);

#endif
