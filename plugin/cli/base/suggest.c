#include "base/suggest.h"

#include "base/text.h"

#include <stdint.h>
#include <string.h>

enum { MAX_COMPARED = 128 };

static size_t smaller(size_t a, size_t b) { return a < b ? a : b; }
static bool same_letter(char a, char b) { return lower_case(a) == lower_case(b); }

size_t edit_distance(const char *first, const char *second) {
    const size_t rows = strnlen(first, MAX_COMPARED), columns = strnlen(second, MAX_COMPARED);
    size_t costs[3][MAX_COMPARED + 1] = {{0}};
    for (size_t j = 0; j <= columns; j++) costs[0][j] = j;
    for (size_t i = 1; i <= rows; i++) {
        size_t *row = costs[i % 3];
        const size_t *above = costs[(i + 2) % 3], *two_above = costs[(i + 1) % 3];
        row[0] = i;
        for (size_t j = 1; j <= columns; j++) {
            const size_t changed = above[j - 1] + !same_letter(first[i - 1], second[j - 1]);
            row[j] = smaller(changed, smaller(above[j], row[j - 1]) + 1);
            if (i > 1 && j > 1 && same_letter(first[i - 1], second[j - 2]) &&
                same_letter(first[i - 2], second[j - 1]))
                row[j] = smaller(row[j], two_above[j - 2] + 1);
        }
    }
    return costs[rows % 3][columns];
}

bool names_are_close(const char *name, const char *known) {
    const size_t shorter = smaller(strlen(name), strlen(known));
    if (shorter >= 3 && (strstr(known, name) || strstr(name, known))) return true;
    return edit_distance(name, known) <= (shorter + 1) / 3;
}

const char *nearest_name(const char *name, const char *const *names, size_t count) {
    const char *nearest = names[0];
    size_t least = SIZE_MAX;
    for (size_t i = 0; i < count; i++) {
        const size_t penalty = names_are_close(name, names[i]) ? 0 : MAX_COMPARED;
        const size_t cost = edit_distance(name, names[i]) + penalty;
        if (cost >= least) continue;
        least = cost;
        nearest = names[i];
    }
    return nearest;
}

void append_names(buffer *text, const char *const *names, size_t count) {
    for (size_t i = 0; i < count; i++) buffer_format(text, "%s%s", i ? ", " : "", names[i]);
}
