/* The lines and words of an STL or OBJ text. */
#ifndef AQ_ROBOT_WORDS_H
#define AQ_ROBOT_WORDS_H

#include "builder.h"

typedef struct aqi_word {
    const char *text;
    size_t length;
} aqi_word;

/* The arguments of "%.*s". */
#define AQI_QUOTED(word) ((word).length < 40 ? (int)(word).length : 40), (word).text

/* It counts the lines in its builder, for the messages. */
typedef struct aqi_words {
    aqi_builder *builder;
    const char *next;
} aqi_words;

aqi_words aqi_words_of(aqi_builder *builder, const char *text);

/* Empty at the end of the line, and where a comment begins. A backslash joins two lines. */
aqi_word aqi_next_word(aqi_words *words);

/* Passes over the rest of the line. False at the end of the text. */
bool aqi_next_line(aqi_words *words);

/* In any letter case. */
bool aqi_word_is(aqi_word word, const char *name);

/* With a decimal point or comma. The thread's locale must be "C". */
bool aqi_word_number(aqi_word word, double *value);

/* The next three words. */
aq_status aqi_next_point(aqi_words *words, aq_vec3 *point);

#endif
