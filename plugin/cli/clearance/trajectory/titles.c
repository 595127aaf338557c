#include "clearance/trajectory/titles.h"

#include "base/suggest.h"

#include <string.h>

enum { MAX_NAME = 128, MAX_NUMBER_DIGITS = 6 };

static bool is_word_part(char c) { return is_letter(c) || is_digit(c) || (unsigned char)c > 127; }

static bool is_capital(char c) { return c >= 'A' && c <= 'Z'; }
static bool is_small(char c) { return c >= 'a' && c <= 'z'; }

/* Whether one word ends and another may begin just before `at`, as in "lift_pos", "liftPos",
 * "TCPLift" and "a1pos". A number belongs to the word before it. */
static bool is_word_edge(const char *name, const char *at) {
    if (at == name || !is_word_part(at[-1]) || !is_word_part(*at)) return true;
    if (is_digit(at[-1])) return !is_digit(*at);
    return is_capital(*at) && (is_small(at[-1]) || (is_capital(at[-1]) && is_small(at[1])));
}

/* All before "/position" or ".position". It is empty where the name does not end so. */
static span path_to_position(const char *name) {
    const span path = span_of(name);
    const bool ends_so = span_ends_with(path, "/position") || span_ends_with(path, ".position");
    return (span){path.begin, ends_so ? path.end - strlen("/position") : path.begin};
}

title_fit title_fits(const table_column *column, const char *name) {
    if (strcmp(column->title, name) == 0) return FIT_EXACT;
    if (unit_is_of_other_signal(span_of(column->unit))) return FIT_NONE;
    const char *own = column_bare_name(column);
    if (strcmp(own, name) == 0) return FIT_EXACT;
    if (span_is(span_of(own), name)) return FIT_IN_ANY_CASE;
    const span path = path_to_position(own);
    if (span_is_empty(path) || !span_ends_with(path, name)) return FIT_NONE;
    const char *start = path.end - strlen(name);
    return start == path.begin || start[-1] == '/' || start[-1] == '.' ? FIT_IN_PATH : FIT_NONE;
}

size_t title_variable(const table_column *column, const aq_robot *robot) {
    size_t best = AQ_NO_INDEX, best_length = 0;
    title_fit best_fit = FIT_NONE;
    for (size_t i = 0; i < robot->variable_count; i++) {
        const title_fit next = title_fits(column, robot->variables[i].name);
        if (next == FIT_NONE || next < best_fit) continue;
        /* A path that ends in "left/elbow" also ends in "elbow". */
        const size_t length = strlen(robot->variables[i].name);
        if (next == best_fit && length <= best_length) continue;
        best = i;
        best_fit = next;
        best_length = length;
    }
    return best;
}

size_t title_bound_joint(const table_column *column, const aq_robot *robot) {
    for (size_t i = 0; i < robot->joint_count; i++) {
        const aq_joint *joint = &robot->joints[i];
        if ((joint->type == AQ_JOINT_FIXED || joint->mimics != AQ_NO_INDEX) &&
            title_fits(column, joint->name) != FIT_NONE)
            return i;
    }
    return AQ_NO_INDEX;
}

static int time_rank(span name) {
    static const char *const names[] = {
        "elapsed",         "elapsed_time", "elapsed time", "seconds", "stamp",
        "time stamp",      "time_stamp",   "timestamp",    "t",       "time from start",
        "time_from_start", "time",         "%time",        "__time"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (span_is(name, names[i])) return (int)i + 1;
    return 0;
}

span title_unit_suffix(const table_column *column, quantity kind) {
    const span name = span_of(column->name);
    span suffix = {name.end, name.end};
    while (suffix.begin > name.begin && is_word_part(suffix.begin[-1]))
        if (is_word_edge(name.begin, --suffix.begin)) break;
    return unit_divisor(suffix, kind) > 0 ? suffix : span_of("");
}

int title_time_rank(const table_column *column, span *unit) {
    span name = span_of(column->name);
    *unit = span_of(column->unit);
    if (time_rank(name)) return time_rank(name);
    name.begin += column->name[0] == '%';
    if (time_rank(name) || !span_is_empty(*unit)) return time_rank(name);
    *unit = title_unit_suffix(column, QUANTITY_TIME);
    if (span_is_empty(*unit) || unit->begin == name.begin) return 0;
    return time_rank((span){name.begin, unit->begin - !is_word_part(unit->begin[-1])});
}

bool title_numbered(const table_column *column, span *stem, size_t *number) {
    span digits = span_of(column->name);
    digits.end -= span_ends_with(digits, "]") || span_ends_with(digits, ")");
    digits.begin = digits.end;
    while (digits.begin > column->name && is_digit(digits.begin[-1])) digits.begin--;
    *stem = (span){column->name, digits.begin};
    if (span_is_empty(digits) || span_length(digits) > MAX_NUMBER_DIGITS) return false;
    for (*number = 0; digits.begin < digits.end; digits.begin++)
        *number = *number * 10 + (size_t)(*digits.begin - '0');
    return true;
}

bool spans_match(span a, span b) {
    return span_length(a) == span_length(b) && memcmp(a.begin, b.begin, span_length(a)) == 0;
}

/* Where a word that begins at `at` ends, however either joins its parts; NULL if it is not there.
 */
static const char *end_of_word(const char *at, const char *word) {
    for (const char *start = at; *word; word++) {
        if (!is_word_part(*word)) continue;
        while (at > start && *at && !is_word_part(*at)) at++;
        if (lower_case(*at++) != lower_case(*word)) return NULL;
    }
    return at;
}

/* What follows a joint's name in a title of its position, even with nothing between them. */
static bool is_position_ending(span rest) {
    static const char *const endings[] = {"pos", "position", "angle", "cmd", "value", "joint"};
    return span_is_any(rest, endings, COUNT_OF(endings)) ||
           (span_length(rest) > 1 && !span_is(rest, "in") &&
            (unit_divisor(rest, QUANTITY_ANGLE) > 0 || unit_divisor(rest, QUANTITY_LENGTH) > 0));
}

bool name_holds_word(const char *name, const char *word) {
    for (const char *at = name; *at; at++) {
        const char *end = is_word_edge(name, at) ? end_of_word(at, word) : NULL;
        if (end && end > at && (is_word_edge(name, end) || is_position_ending(span_of(end))))
            return true;
    }
    return false;
}

/* Its letters and digits alone. Returns how many. */
static size_t squeeze(const char *name, char squeezed[MAX_NAME]) {
    size_t length = 0;
    for (; *name && length < MAX_NAME - 1; name++)
        if (is_word_part(*name)) squeezed[length++] = *name;
    squeezed[length] = '\0';
    return length;
}

bool name_nearly_matches(const char *name, const char *joint) {
    span core = path_to_position(name);
    if (span_is_empty(core)) core = span_of(name);
    for (const char *at = core.begin; !strchr(joint, '/') && at < core.end; at++)
        if (*at == '/') core.begin = at + 1;
    char bare[MAX_NAME], first[MAX_NAME], second[MAX_NAME];
    snprintf(bare, sizeof bare, "%.*s", (int)span_length(core), core.begin);
    const size_t length = squeeze(bare, first), joint_length = squeeze(joint, second);
    const size_t slips = joint_length >= 10 ? 2 : joint_length >= 4;
    return (length && edit_distance(first, second) <= slips) ||
           (joint_length >= 2 && name_holds_word(name, joint)) ||
           (length >= 3 && name_holds_word(joint, bare));
}
