/* Text decoding, tables, PLY, PCD and LZF. A plain table must read the same as Windows saves it. */
#include "fuzz.h"
#include "points/cloud.h"
#include "points/points.h"

/* Returns a digest of the points, or 0 for a refusal. */
static uint64_t read_all_points(const char *data, size_t size, point_options options) {
    char *bytes = as_string((const uint8_t *)data, size);
    FILE *stream = fmemopen(bytes, size, "rb");
    require(stream != NULL);
    messages log = {0};
    source *input = source_from_stream(stream, "input", &log);
    point_reader *reader = input ? points_open(input, &options, &log) : NULL;
    uint64_t count = 0, digest = 1, bits[3];
    for (aq_vec3 point; reader && points_read(reader, &point, 1); count++) {
        memcpy(bits, &point, sizeof bits);
        for (size_t i = 0; i < COUNT_OF(bits); i++)
            digest = 0x100000001B3U * (digest ^ bits[i]) + 1;
    }
    /* No format makes points from nothing; LZF packs at most 88 bytes into one. */
    require(count <= 30 * size);
    const bool read = reader && !log.failed;
    require_outcome(read, &log);
    points_close(reader);
    source_close(input);
    free(bytes);
    return read ? digest : 0;
}

static bool is_plain(span text) {
    for (const char *at = text.begin; at < text.end; at++)
        if ((*at < ' ' || *at > '~') && *at != '\n' && *at != '\t') return false;
    return true;
}

static void append_as_utf16_with_crlf(buffer *out, span text) {
    buffer_append_text(out, "\xFF\xFE");
    for (const char *at = text.begin; at < text.end; at++) {
        if (*at == '\n') buffer_append(out, "\r", 2);
        buffer_append(out, (const char[]){*at, 0}, 2);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const point_options choices[] = {
        {NULL, false}, {NULL, false}, {NULL, true}, {"3,y,1", false}};
    if (!size) return 0;
    const span text = {(const char *)data, (const char *)data + size};
    const bool is_cloud = is_ply(text) || is_pcd(text);
    const point_options options = choices[is_cloud ? 0 : size % COUNT_OF(choices)];
    const uint64_t digest = read_all_points(text.begin, size, options);
    if (!digest || is_cloud || !is_plain(text)) return 0;
    buffer saved = {0};
    append_as_utf16_with_crlf(&saved, text);
    require(read_all_points(saved.bytes, saved.length, options) == digest);
    buffer_free(&saved);
    return 0;
}
