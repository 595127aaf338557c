#include "bytes.h"

#include <errno.h>
#include <iconv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

/* Reads until the end or past the limit, as a pipe tells no size. */
static aq_status read_stream(FILE *file, size_t limit, aqi_bytes *bytes) {
    struct stat facts;
    size_t room = 65536;
    if (fstat(fileno(file), &facts) == 0 && S_ISREG(facts.st_mode)) {
        if ((size_t)facts.st_size > limit) return AQ_ERROR_TOO_LARGE;
        room = (size_t)facts.st_size + 1;
    }
    for (;;) {
        char *larger = realloc(bytes->data, room + 1);
        if (!larger) return AQ_ERROR_NO_MEMORY;
        bytes->data = larger;
        bytes->size += fread(larger + bytes->size, 1, room - bytes->size, file);
        larger[bytes->size] = '\0';
        if (bytes->size > limit) return AQ_ERROR_TOO_LARGE;
        if (bytes->size < room) return ferror(file) ? AQ_ERROR_FILE : AQ_OK;
        room = 2 * room < limit ? 2 * room : limit + 1;
    }
}

aq_status aqi_read_file(const char *path, size_t limit, aqi_bytes *bytes, aq_error *error) {
    FILE *file = fopen(path, "rb");
    if (!file) return AQI_FAIL(error, AQ_ERROR_FILE, "%s: %s", path, strerror(errno));
    aqi_bytes read = {0};
    const aq_status status = read_stream(file, limit, &read);
    const int cause = errno;
    fclose(file);
    if (status == AQ_OK) {
        *bytes = read;
        return AQ_OK;
    }
    free(read.data);
    if (status == AQ_ERROR_TOO_LARGE)
        return AQI_FAIL(error, status, "%s: larger than the limit of %zu MiB", path, limit >> 20);
    return AQI_FAIL(error, status, "%s: %s", path, strerror(cause));
}

static aq_status convert(const char *text, size_t size, const char *encoding, aqi_bytes *decoded) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1) return AQ_ERROR_FORMAT;
    size_t room = 3 * size;
    char *start = malloc(room + 1), *end = start, *rest = (char *)text;
    const bool done = start && iconv(converter, &rest, &size, &end, &room) != (size_t)-1;
    iconv_close(converter);
    if (!start) return AQ_ERROR_NO_MEMORY;
    if (!done) {
        free(start);
        return AQ_ERROR_FORMAT;
    }
    *end = '\0';
    const size_t mark = end - start >= 3 && memcmp(start, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    *decoded = (aqi_bytes){start, (size_t)(end - start) - mark};
    memmove(start, start + mark, decoded->size + 1);
    return AQ_OK;
}

/* By a byte-order mark, or by the zeros in a first character that is ASCII. */
static const char *wide_encoding(const char *text, size_t size) {
    if (size < 4) return NULL;
    if (!text[0] && !text[1]) return "UTF-32BE";
    if (!text[2] && !text[3]) return "UTF-32LE";
    if (!text[0] || memcmp(text, "\xFE\xFF", 2) == 0) return "UTF-16BE";
    if (!text[1] || memcmp(text, "\xFF\xFE", 2) == 0) return "UTF-16LE";
    return NULL;
}

enum { NAME_SIZE = 32 };

static bool declared_code_page(const char *text, size_t size, char name[NAME_SIZE]) {
    char head[128] = {0};
    memcpy(head, text, size < sizeof head ? size : sizeof head - 1);
    const char *key = strstr(head, "encoding");
    if (!key || sscanf(key, "encoding%*[ =\"']%31[A-Za-z0-9_-]", name) != 1) return false;
    return strncasecmp(name, "utf", 3) != 0;
}

aq_status aqi_decode(const char *text, size_t size, const char *path, aqi_bytes *decoded,
                     aq_error *error) {
    const char *wide = wide_encoding(text, size);
    aq_status status = convert(text, size, wide ? wide : "UTF-8", decoded);
    char declared[NAME_SIZE];
    if (status == AQ_ERROR_FORMAT && !wide && declared_code_page(text, size, declared))
        status = convert(text, size, declared, decoded);
    if (status == AQ_ERROR_FORMAT && !wide) status = convert(text, size, "WINDOWS-1252", decoded);
    if (status == AQ_ERROR_FORMAT)
        return AQI_FAIL(error, status, "%s: not text in UTF-8, UTF-16 or Windows-1252", path);
    return status == AQ_OK ? AQ_OK : aqi_no_memory(error);
}

locale_t aqi_use_plain_locale(void) {
    const locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    return plain ? uselocale(plain) : plain;
}

void aqi_restore_locale(locale_t chosen) {
    if (chosen) freelocale(uselocale(chosen));
}
