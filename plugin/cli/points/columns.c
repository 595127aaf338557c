#include "points/columns.h"

#include "number/number.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

#define NO_COLUMN SIZE_MAX

enum { MAX_NAME = 128, MAX_FAMILIES_TRIED = 64 };

bool column_choice_parse(const char *text, column_choice *choice, messages *log) {
    *choice = (column_choice){text != NULL, {span_of("x"), span_of("y"), span_of("z")}};
    const char *at = text;
    for (size_t axis = 0; text && axis < 3; axis++) {
        const char *end = at + strcspn(at, ",");
        choice->names[axis] = span_trimmed((span){at, end});
        if (span_is_empty(choice->names[axis]) || !*end != (axis == 2))
            return refuse(log, "--columns needs three names or numbers as X,Y,Z, not '%.60s'",
                          text);
        at = end + 1;
    }
    return true;
}

/* The first column from `from` on that has the name. */
static size_t find_named(const table_column *columns, size_t count, span name, size_t from) {
    for (size_t i = from; i < count; i++)
        if (span_is(name, column_bare_name(&columns[i])) || span_is(name, columns[i].title))
            return i;
    return NO_COLUMN;
}

static size_t count_named(const table_column *columns, size_t count, const span names[3]) {
    size_t found = 0;
    for (size_t axis = 0; axis < 3; axis++)
        found += find_named(columns, count, names[axis], 0) != NO_COLUMN;
    return found;
}

/* Looks for the names that differ from a column's only in having y and z at `position`. */
static bool find_family(const table_column *columns, size_t count, const char *name,
                        size_t position, size_t found[3]) {
    char sibling[MAX_NAME];
    snprintf(sibling, sizeof sibling, "%s", name);
    for (size_t axis = 1; axis < 3; axis++) {
        sibling[position] = "xyz"[axis];
        found[axis] = find_named(columns, count, span_of(sibling), 0);
        if (found[axis] == NO_COLUMN) return false;
    }
    return true;
}

static bool names_a_normal(const char *name) {
    static const char *const names[] = {"nx", "n_x", "normalx", "normal_x", "normal.x", "normal x"};
    return span_is_any(span_of(name), names, COUNT_OF(names));
}

/* Counts, up to two, the sets of columns such as px, py, pz or x_mm, y_mm, z_mm. */
static size_t find_families(const table_column *columns, size_t count, size_t found[2][3]) {
    size_t families = 0, tried = 0;
    for (size_t i = 0; i < count; i++) {
        const char *name = column_bare_name(&columns[i]);
        if (names_a_normal(name)) continue;
        for (size_t at = 0; at < MAX_NAME - 1 && name[at] && families < 2; at++) {
            if (lower_case(name[at]) != 'x') continue;
            if (++tried > MAX_FAMILIES_TRIED) return 0;
            found[families][0] = i;
            families += find_family(columns, count, name, at, found[families]);
        }
    }
    return families;
}

size_t count_point_columns(const table_column *columns, size_t count, const void *context) {
    const column_choice *choice = context;
    const size_t named = count_named(columns, count, choice->names);
    size_t found[2][3];
    if (named == 3 || (!choice->given && find_families(columns, count, found))) return 3;
    return named == 2 ? 2 : 0;
}

static bool refuse_missing(const table_header *header, span name, messages *log) {
    if (!header->named)
        return refuse_at(log, header->where,
                         "there is no column '%.*s', as the file has no header; give --columns "
                         "numbers from 1 to %zu",
                         QUOTED(name), header->count);
    buffer titles = {0};
    for (size_t i = 0; i < header->count && i < 12; i++)
        buffer_format(&titles, "%s'%.40s'", i ? ", " : "", header->columns[i].title);
    set_error(log, header->where,
              "there is no column '%.*s' among %s%s; name three with --columns X,Y,Z", QUOTED(name),
              buffer_text(&titles), header->count > 12 ? " and more" : "");
    buffer_free(&titles);
    return false;
}

static bool find_chosen(const table_header *header, span name, size_t *found, messages *log) {
    double number = 0;
    if (number_read(name, '.', &number) && number >= 1 && number <= (double)header->count &&
        number == floor(number)) {
        *found = (size_t)number - 1;
        return true;
    }
    *found = find_named(header->columns, header->count, name, 0);
    if (*found == NO_COLUMN) return refuse_missing(header, name, log);
    const size_t twin = find_named(header->columns, header->count, name, *found + 1);
    return twin == NO_COLUMN ||
           refuse_at(log, header->where,
                     "columns %zu and %zu are both named '%.*s'; choose by number with --columns",
                     *found + 1, twin + 1, QUOTED(name));
}

static bool take_first_three(const table_header *header, size_t found[3], messages *log) {
    if (header->count < 3)
        return refuse_at(log, header->where,
                         "the row is too short: it has %zu column%s, and a point needs 3",
                         header->count, plural(header->count));
    if (header->count > 3)
        add_note(log, header->where,
                 "%zu columns and no header, so the first three are taken as x, y, z; --columns "
                 "chooses others",
                 header->count);
    for (size_t axis = 0; axis < 3; axis++) found[axis] = axis;
    return true;
}

static bool choose_columns(const table_header *header, const column_choice *choice, size_t found[3],
                           messages *log) {
    const table_column *columns = header->columns;
    if (!choice->given && !header->named) return take_first_three(header, found, log);
    size_t families[2][3];
    /* Beside a plain x and y, a set such as vx, vy, vz is something else. */
    const bool as_named = choice->given || count_named(columns, header->count, choice->names) >= 2;
    const size_t family_count = as_named ? 0 : find_families(columns, header->count, families);
    if (family_count > 1)
        return refuse_at(log, header->where,
                         "x could be '%.60s' or '%.60s'; choose with --columns X,Y,Z",
                         columns[families[0][0]].title, columns[families[1][0]].title);
    if (family_count == 1) {
        memcpy(found, families[0], sizeof families[0]);
        add_note(log, header->where, "'%.60s', '%.60s' and '%.60s' are taken as x, y, z",
                 columns[found[0]].title, columns[found[1]].title, columns[found[2]].title);
        return true;
    }
    for (size_t axis = 0; axis < 3; axis++)
        if (!find_chosen(header, choice->names[axis], &found[axis], log)) return false;
    return true;
}

/* A shape has no unit to convert to, so the numbers stay as they are. */
static bool check_units(const table_header *header, const size_t found[3], messages *log) {
    static const char *const metres[] = {"", "m", "metre", "metres", "meter", "meters"};
    const char *unit = "";
    for (size_t axis = 0; axis < 3; axis++) {
        const char *next = header->columns[found[axis]].unit;
        if (*unit && *next && !span_is(span_of(unit), next))
            return refuse_at(log, header->where,
                             "x, y and z must be in one unit, not in '%.60s' and '%.60s'", unit,
                             next);
        if (*next) unit = next;
    }
    if (!span_is_any(span_of(unit), metres, COUNT_OF(metres)))
        add_note(
            log, header->where,
            "the points are in '%.60s' and are not converted: the shape is taken to be in that "
            "unit too",
            unit);
    return true;
}

bool find_point_columns(const table_header *header, const column_choice *choice, size_t found[3],
                        messages *log) {
    return choose_columns(header, choice, found, log) && check_units(header, found, log);
}
