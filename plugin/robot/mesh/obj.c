/* Wavefront OBJ: its vertices, faces, lines and points, in their objects and groups. */
#include "words.h"

#include <stdlib.h>
#include <string.h>

typedef struct obj_reader {
    aqi_words words;
    aq_vec3 *vertices;
    size_t vertex_count;
    size_t passed;  /* the vertices above the line at hand, from which a negative index counts */
    aqi_word group; /* the line that began the part at hand */
} obj_reader;

static size_t count_vertices(aqi_words words) {
    size_t count = 0;
    do count += aqi_word_is(aqi_next_word(&words), "v");
    while (aqi_next_line(&words));
    return count;
}

/* Three or more further numbers are a colour. Readers differ on whether to divide by a fourth. */
static aq_status read_vertex(aqi_words *words, aq_vec3 *vertex) {
    double weight;
    AQI_TRY(aqi_next_point(words, vertex));
    if (aqi_word_number(aqi_next_word(words), &weight) && weight != 1 &&
        !aqi_next_word(words).length)
        return AQI_MESH_FAIL(words->builder, AQ_ERROR_UNSUPPORTED,
                             "a vertex has the weight %g, and only 1 is read", weight);
    return AQ_OK;
}

/* They come first, as a face may name a vertex below it. */
static aq_status read_vertices(aqi_words words, aq_vec3 *vertices) {
    do {
        if (aqi_word_is(aqi_next_word(&words), "v")) AQI_TRY(read_vertex(&words, vertices++));
    } while (aqi_next_line(&words));
    return AQ_OK;
}

/* A corner is INDEX, and perhaps /TEXTURE/NORMAL. */
static aq_status add_corner(obj_reader *reader, aqi_word word) {
    char *end;
    const long long index = strtoll(word.text, &end, 10);
    const size_t at = index < 0 ? reader->passed + (size_t)index : (size_t)index - 1;
    if ((end != word.text + word.length && *end != '/') || at >= reader->vertex_count)
        return AQI_MESH_FAIL(reader->words.builder, AQ_ERROR_FORMAT,
                             "`%.*s` names none of the %zu vertices", AQI_QUOTED(word),
                             reader->vertex_count);
    return aqi_add_corner(reader->words.builder, reader->vertices[at]);
}

static aq_status read_face(obj_reader *reader) {
    aqi_builder *builder = reader->words.builder;
    for (aqi_word word; (word = aqi_next_word(&reader->words)).length;)
        AQI_TRY(add_corner(reader, word));
    /* Two make a line, unless the file stops there: then it was cut. */
    if (builder->corner_count < (*reader->words.next ? 2U : 3U))
        return AQI_MESH_FAIL(builder, AQ_ERROR_FORMAT, "a face needs three vertices");
    return aqi_end_face(builder);
}

/* Each point alone, or with the one before it as a piece of a line. */
static aq_status read_points(obj_reader *reader, bool joined) {
    for (aqi_word word, last = {0}; (word = aqi_next_word(&reader->words)).length; last = word) {
        if (joined && !last.length) continue;
        if (joined) AQI_TRY(add_corner(reader, last));
        AQI_TRY(add_corner(reader, word));
        AQI_TRY(aqi_end_face(reader->words.builder));
    }
    return AQ_OK;
}

/* Some programs repeat the group's name above each face. */
static aq_status begin_group(obj_reader *reader, const char *line) {
    const aqi_word group = {line, strcspn(line, "\r\n")}, last = reader->group;
    reader->group = group;
    if (group.length == last.length && memcmp(group.text, last.text, group.length) == 0)
        return AQ_OK;
    return aqi_end_part(reader->words.builder);
}

/* What is left where a keyword, or the space after it, was lost. */
static bool is_torn(aqi_word word) {
    const size_t keyword = word.text[0] == 'v' || word.text[0] == 'f';
    return word.length > keyword && strchr("0123456789.-", word.text[keyword]);
}

static aq_status read_line(obj_reader *reader) {
    const aqi_word word = aqi_next_word(&reader->words);
    reader->passed += aqi_word_is(word, "v");
    if (aqi_word_is(word, "f") || aqi_word_is(word, "fo")) return read_face(reader);
    if (aqi_word_is(word, "l") || aqi_word_is(word, "p"))
        return read_points(reader, aqi_word_is(word, "l"));
    if (aqi_word_is(word, "o") || aqi_word_is(word, "g")) return begin_group(reader, word.text);
    if (aqi_word_is(word, "surf"))
        return AQI_MESH_FAIL(reader->words.builder, AQ_ERROR_UNSUPPORTED,
                             "a free-form surface is not read; export it as polygons");
    if (is_torn(word))
        return AQI_MESH_FAIL(reader->words.builder, AQ_ERROR_FORMAT,
                             "a line begins with `%.*s`, which is no keyword", AQI_QUOTED(word));
    /* The rest may go on over several lines. */
    while (aqi_next_word(&reader->words).length) continue;
    return AQ_OK;
}

aq_status aqi_read_obj(aqi_builder *builder, const char *text) {
    obj_reader reader = {.vertex_count = count_vertices(aqi_words_of(builder, text))};
    reader.vertices = calloc(reader.vertex_count + 1, sizeof *reader.vertices);
    if (!reader.vertices) return aqi_no_memory(builder->error);
    aq_status status = read_vertices(aqi_words_of(builder, text), reader.vertices);
    reader.words = aqi_words_of(builder, text);
    for (bool more = true; more && status == AQ_OK; more = aqi_next_line(&reader.words))
        status = read_line(&reader);
    free(reader.vertices);
    return status;
}
