#include "base/text.h"

#include <iconv.h>
#include <stdint.h>
#include <string.h>

span span_of(const char *string) { return (span){string, string + strlen(string)}; }

bool span_holds(span piece, char byte) { return memchr(piece.begin, byte, span_length(piece)); }

span span_trimmed(span piece) {
    /* No-break space, narrow no-break space, byte-order mark, DOS's end of file. */
    static const char *const invisible[] = {"\xC2\xA0", "\xE2\x80\xAF", "\xEF\xBB\xBF", "\x1A"};
    for (size_t before = SIZE_MAX; span_length(piece) < before;) {
        while (piece.begin < piece.end && (is_space(*piece.begin) || !*piece.begin)) piece.begin++;
        while (piece.begin < piece.end && (is_space(piece.end[-1]) || !piece.end[-1])) piece.end--;
        before = span_length(piece);
        if (!before || ((signed char)*piece.begin > ' ' && (signed char)piece.end[-1] > ' ')) break;
        for (size_t i = 0; i < COUNT_OF(invisible); i++) {
            if (span_starts_with(piece, invisible[i])) piece.begin += strlen(invisible[i]);
            if (span_ends_with(piece, invisible[i])) piece.end -= strlen(invisible[i]);
        }
    }
    return piece;
}

span span_take_word(span *rest) {
    while (rest->begin < rest->end && is_space(*rest->begin)) rest->begin++;
    const char *begin = rest->begin;
    while (rest->begin < rest->end && !is_space(*rest->begin)) rest->begin++;
    return (span){begin, rest->begin};
}

bool span_starts_with(span piece, const char *word) {
    for (; *word; word++, piece.begin++)
        if (span_is_empty(piece) || lower_case(*piece.begin) != lower_case(*word)) return false;
    return true;
}

bool span_ends_with(span piece, const char *word) {
    const size_t length = strlen(word);
    return span_length(piece) >= length &&
           span_starts_with((span){piece.end - length, piece.end}, word);
}

bool span_is(span piece, const char *word) {
    return span_starts_with(piece, word) && span_length(piece) == strlen(word);
}

bool span_is_any(span piece, const char *const *words, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (span_is(piece, words[i])) return true;
    return false;
}

size_t folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash + 1 - path) : 0;
}

/* The length of the first character, or 0 where it is not well formed by RFC 3629. */
static size_t utf8_length(span piece, uint32_t *character) {
    const unsigned char *bytes = (const unsigned char *)piece.begin;
    const unsigned lead = *character = bytes[0];
    if (lead < 0x80) return 1;
    const size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    if (lead < 0xC2 || lead > 0xF4 || length > span_length(piece)) return 0;
    uint32_t code = lead & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80) return 0;
        code = code << 6 | (bytes[i] & 0x3FU);
    }
    const uint32_t least = length == 2 ? 0x80 : length == 3 ? 0x800 : 0x10000;
    const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
    *character = code;
    return code < least || code > 0x10FFFF || surrogate ? 0 : length;
}

/* The UTF-8 of a byte from the upper half of Windows-1252, or "?" where that has no character. */
static const char *from_code_page(char byte) {
    static _Thread_local char known[128][4];
    char *character = known[byte & 0x7F];
    if (*character) return character;
    *character = '?';
    iconv_t decoder = iconv_open("UTF-8", "CP1252");
    if ((intptr_t)decoder == -1) return character;
    char *from = &byte, *to = character;
    size_t left = 1, room = sizeof known[0] - 1;
    iconv(decoder, &from, &left, &to, &room);
    iconv_close(decoder);
    return character;
}

const char *text_append_as_utf8(buffer *out, span bytes) {
    const char *first_foreign = NULL, *run = bytes.begin;
    while (!span_is_empty(bytes)) {
        uint32_t character;
        const size_t length = utf8_length(bytes, &character);
        bytes.begin += length;
        if (length) continue;
        if (!first_foreign) first_foreign = bytes.begin;
        buffer_append(out, run, (size_t)(bytes.begin - run));
        buffer_append_text(out, from_code_page(*bytes.begin));
        run = ++bytes.begin;
    }
    buffer_append(out, run, (size_t)(bytes.end - run));
    return first_foreign;
}

/* Cairo refuses a whole text for one of the codes that Unicode sets aside as no character. */
static bool is_printable(uint32_t code) {
    const bool control = code < ' ' || (code >= 0x7F && code < 0xA0);
    return !control && !(code >= 0xFDD0 && code <= 0xFDEF) && (code & 0xFFFE) != 0xFFFE;
}

void text_make_printable(char *string) {
    const char *end = string + strlen(string);
    while (string < end) {
        uint32_t character;
        const size_t length = utf8_length((span){string, end}, &character);
        if (length && is_printable(character)) {
            string += length;
        } else {
            *string = is_space(*string) ? ' ' : '?';
            string++;
        }
    }
}
