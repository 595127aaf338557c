#include "words.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

aqi_words aqi_words_of(aqi_builder *builder, const char *text) {
    builder->line = 1;
    return (aqi_words){builder, text};
}

bool aqi_next_line(aqi_words *words) {
    words->next += strcspn(words->next, "\r\n");
    if (!*words->next) return false;
    words->next += words->next[0] == '\r' && words->next[1] == '\n' ? 2 : 1;
    words->builder->line++;
    return true;
}

static bool joins_lines(const char *text) {
    if (*text != '\\') return false;
    const char after = text[1 + strspn(text + 1, " \t")];
    return after == '\r' || after == '\n';
}

aqi_word aqi_next_word(aqi_words *words) {
    while (joins_lines(words->next += strspn(words->next, " \t\f\v"))) aqi_next_line(words);
    aqi_word word = {words->next, strcspn(words->next, " \t\f\v\r\n#")};
    if (word.length && joins_lines(word.text + word.length - 1)) word.length--;
    words->next += word.length;
    return word;
}

bool aqi_word_is(aqi_word word, const char *name) {
    return word.length == strlen(name) && strncasecmp(word.text, name, word.length) == 0;
}

bool aqi_word_number(aqi_word word, double *value) {
    char digits[128], *end;
    if (word.length == 0 || word.length >= sizeof digits) return false;
    memcpy(digits, word.text, word.length);
    digits[word.length] = '\0';
    char *comma = strchr(digits, ',');
    if (comma) *comma = '.';
    *value = strtod(digits, &end);
    return !*end;
}

aq_status aqi_next_point(aqi_words *words, aq_vec3 *point) {
    double *coordinates[3] = {&point->x, &point->y, &point->z};
    for (int i = 0; i < 3; i++) {
        const aqi_word word = aqi_next_word(words);
        if (word.length == 0)
            return AQI_MESH_FAIL(words->builder, AQ_ERROR_FORMAT, "a vertex needs three numbers");
        if (!aqi_word_number(word, coordinates[i]))
            return AQI_MESH_FAIL(words->builder, AQ_ERROR_FORMAT, "`%.*s` is not a number",
                                 AQI_QUOTED(word));
    }
    return AQ_OK;
}
