/* STL, as binary and as text. Its normals are not read. */
#include "words.h"

#include "vec3.h"

#include <string.h>

enum { HEADER_BYTES = 84, FACET_BYTES = 50, POINT_BYTES = 12 };

static uint32_t little_endian(const char *at) {
    const unsigned char *bytes = (const unsigned char *)at;
    return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

static double float_at(const char *at) {
    const uint32_t bits = little_endian(at);
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static uint64_t facet_count(const aqi_bytes *bytes) {
    return little_endian(bytes->data + HEADER_BYTES - 4);
}

/* Binary files too may begin with "solid", so only the size tells. Padding holds no triangle: it
 * is too short for one, or all zero. */
bool aqi_is_binary_stl(const aqi_bytes *bytes) {
    if (bytes->size < HEADER_BYTES) return false;
    const uint64_t size = HEADER_BYTES + FACET_BYTES * facet_count(bytes);
    return bytes->size >= size && (bytes->size - size < FACET_BYTES ||
                                   aqi_is_zero(bytes->data + size, bytes->size - size));
}

aq_status aqi_read_binary_stl(aqi_builder *builder, const aqi_bytes *bytes) {
    for (size_t facet = 0, count = facet_count(bytes); facet < count; facet++) {
        for (size_t corner = 1; corner <= 3; corner++) {
            const char *at =
                bytes->data + HEADER_BYTES + FACET_BYTES * facet + POINT_BYTES * corner;
            AQI_TRY(
                aqi_add_corner(builder, vec3(float_at(at), float_at(at + 4), float_at(at + 8))));
        }
        AQI_TRY(aqi_end_face(builder));
    }
    return AQ_OK;
}

static aq_status end_facet(aqi_builder *builder) {
    if (builder->corner_count == 1 || builder->corner_count == 2)
        return AQI_MESH_FAIL(builder, AQ_ERROR_FORMAT,
                             "a facet ends with fewer than three vertices");
    return aqi_end_face(builder);
}

/* `whole` tells whether the last solid has had its end. The rest of such a line is a name. */
static aq_status read_line(aqi_words *words, bool *whole) {
    aqi_builder *builder = words->builder;
    bool after_end = false;
    for (aqi_word word; (word = aqi_next_word(words)).length;
         after_end = aqi_word_is(word, "end")) {
        if (aqi_word_is(word, "vertex")) {
            aq_vec3 point;
            *whole = false;
            AQI_TRY(aqi_next_point(words, &point));
            AQI_TRY(aqi_add_corner(builder, point));
        } else if (aqi_word_is(word, "facet") || aqi_word_is(word, "endloop")) {
            AQI_TRY(end_facet(builder));
        } else if (aqi_word_is(word, "solid") || aqi_word_is(word, "endsolid")) {
            *whole = after_end || aqi_word_is(word, "endsolid");
            AQI_TRY(end_facet(builder));
            return aqi_end_part(builder);
        }
    }
    return AQ_OK;
}

aq_status aqi_read_stl_text(aqi_builder *builder, const char *text) {
    aqi_words words = aqi_words_of(builder, text);
    bool whole = false;
    do AQI_TRY(read_line(&words, &whole));
    while (aqi_next_line(&words));
    return whole ? AQ_OK
                 : AQI_MESH_FAIL(builder, AQ_ERROR_FORMAT,
                                 "not a whole STL file: it ends without `endsolid`");
}
