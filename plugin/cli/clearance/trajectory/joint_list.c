/* Columns for the joints that --joints lists. */
#include "base/suggest.h"
#include "clearance/trajectory/channels.h"
#include "clearance/trajectory/titles.h"

#include <stdlib.h>
#include <string.h>

typedef struct joint_list {
    size_t variables[MAX_COLUMNS]; /* AQ_NO_INDEX for an item whose column is not read */
    size_t columns[MAX_COLUMNS];
    size_t count;
    size_t time_item; /* or NO_COLUMN */
    bool wanted[];    /* by variable */
} joint_list;

/* Removes the next item of a list that is parted by commas, or else by spaces. */
static span take_item(span *rest, const char *list) {
    if (!strchr(list, ',')) return span_take_word(rest);
    const char *comma = memchr(rest->begin, ',', span_length(*rest));
    const span item = {rest->begin, comma ? comma : rest->end};
    rest->begin = comma ? comma + 1 : rest->end;
    return span_trimmed(item);
}

static bool refuse_unknown_joint(const channel_plan *plan, const char *name) {
    const aq_robot *robot = plan->robot;
    const char *nearest = "";
    for (size_t i = 0; i < robot->variable_count; i++)
        nearest = nearest_name(name, (const char *[]){robot->variables[i].name, nearest}, 1 + !!i);
    return refuse(plan->log, "--joints names '%.60s', which is no moving joint of the robot%s%s%s",
                  name, *nearest ? "; the nearest is '" : "", nearest, *nearest ? "'" : "");
}

static bool add_item(const channel_plan *plan, joint_list *list, const char *name) {
    const table_column named = {name, name, ""};
    const size_t variable = title_variable(&named, plan->robot);
    span unit;
    if (list->count == MAX_COLUMNS)
        return refuse(plan->log, "--joints lists more than the limit of %d", MAX_COLUMNS);
    if (variable != AQ_NO_INDEX) {
        if (list->wanted[variable]) return refuse(plan->log, "--joints names '%.60s' twice", name);
        list->wanted[variable] = true;
    } else if (title_time_rank(&named, &unit) && span_is_empty(unit)) {
        list->time_item = list->count;
    } else if (strcmp(name, "-") != 0 && title_bound_joint(&named, plan->robot) == AQ_NO_INDEX) {
        return refuse_unknown_joint(plan, name);
    }
    list->variables[list->count++] = variable;
    return true;
}

static bool read_list(const channel_plan *plan, joint_list *list) {
    const char *text = plan->options->joints;
    buffer name = {0};
    bool good = true;
    for (span rest = span_trimmed(span_of(text)); good && !span_is_empty(rest);) {
        const span item = take_item(&rest, text);
        name.length = 0;
        buffer_append(&name, item.begin, span_length(item));
        good = add_item(plan, list, buffer_text(&name));
    }
    buffer_free(&name);
    return good && (list->count || refuse(plan->log, "--joints lists nothing"));
}

/* The columns that differ from one only in their number, if there are as many as the list has items
 * and their numbers run on from its own. They go in `columns` in that order. */
static bool find_series(const table_header *header, size_t first, size_t count, size_t *columns) {
    span stem, other;
    size_t start, number, found = 0;
    if (!title_numbered(&header->columns[first], &stem, &start) || start > 1) return false;
    for (size_t i = 0; i < count; i++) columns[i] = NO_COLUMN;
    for (size_t i = 0; i < header->count; i++) {
        if (!title_numbered(&header->columns[i], &other, &number) || !spans_match(stem, other))
            continue;
        if (number < start || number - start >= count || columns[number - start] != NO_COLUMN)
            return false;
        columns[number - start] = i;
        found++;
    }
    return found == count;
}

static bool take_given_columns(const channel_plan *plan, joint_list *list) {
    const char *text = plan->options->columns;
    size_t count = 0;
    for (span rest = span_trimmed(span_of(text)); !span_is_empty(rest); count++) {
        const span item = take_item(&rest, text);
        if (count < list->count &&
            !channels_find_column(plan, item, "columns", &list->columns[count]))
            return false;
    }
    if (count == list->count) return true;
    return (count == 1 &&
            find_series(plan->header, list->columns[0], list->count, list->columns)) ||
           refuse_at(plan->log, plan->header->where,
                     "--joints lists %zu and --columns %zu; give as many, or the first of a "
                     "numbered series of that length, such as actual_q_0",
                     list->count, count);
}

/* The measured positions of Universal Robots' RTDE, and those of a ROS JointState. */
static bool is_series_of_positions(const table_column *column) {
    span stem;
    size_t number;
    title_numbered(column, &stem, &number);
    while (!span_is_empty(stem) && !is_letter(stem.end[-1])) stem.end--;
    return span_is(stem, "actual_q") || span_is(stem, "q") || span_ends_with(stem, "position") ||
           span_ends_with(stem, "positions");
}

/* Counts the series that fit the list, and keeps the last. */
static size_t count_series(const table_header *header, joint_list *list, bool positions_only) {
    size_t count = 0, last = 0;
    for (size_t i = 0; i < header->count; i++) {
        if (positions_only && !is_series_of_positions(&header->columns[i])) continue;
        if (!find_series(header, i, list->count, list->columns)) continue;
        count++;
        last = i;
    }
    if (count) find_series(header, last, list->count, list->columns);
    return count;
}

/* All columns, or all but that of time, if the list is as long. */
static bool take_in_order(channel_plan *plan, joint_list *list) {
    const table_header *header = plan->header;
    if (!header->named && header->count == list->count + 1 && list->time_item == NO_COLUMN &&
        !plan->options->time_column) {
        plan->time_column = 0;
        add_note(plan->log, header->where,
                 "there is one column more than --joints lists, so the first is taken as time");
    }
    const size_t skipped = list->time_item == NO_COLUMN ? plan->time_column : NO_COLUMN;
    if (header->count != list->count + (skipped != NO_COLUMN)) return false;
    for (size_t i = 0; i < list->count; i++) list->columns[i] = i + (i >= skipped);
    return true;
}

/* As "elbow_pos" does, where it would be read as the wrist. Of "lift" and "shoulder_lift", a title
 * that holds both names the longer. */
static bool names_another(const table_column *column, const aq_robot *robot, size_t variable) {
    const size_t named = title_variable(column, robot);
    if (named != AQ_NO_INDEX) return named != variable;
    const char *own = robot->variables[variable].name;
    const bool holds_own = name_holds_word(column->name, own);
    for (size_t i = 0; i < robot->variable_count; i++) {
        const char *other = robot->variables[i].name;
        /* A joint named "2" or "q" is not meant by "q_2". */
        if (strlen(other) < (is_letter(*other) ? 2U : 3U)) continue;
        if (holds_own && (!name_holds_word(other, own) || name_holds_word(own, other))) continue;
        if (name_holds_word(column->name, other)) return true;
    }
    return false;
}

static bool infer_columns(channel_plan *plan, joint_list *list) {
    const table_header *header = plan->header;
    if (count_series(header, list, true) != 1 && count_series(header, list, false) != 1 &&
        !take_in_order(plan, list))
        return refuse_at(plan->log, header->where,
                         "--joints lists %zu and the file has %zu column%s; say which are meant "
                         "with --columns, by name or by number",
                         list->count, header->count, plural(header->count));
    for (size_t i = 0; i < list->count; i++) {
        const table_column *column = &header->columns[list->columns[i]];
        if (list->variables[i] != AQ_NO_INDEX &&
            names_another(column, plan->robot, list->variables[i]))
            return refuse_at(plan->log, header->where,
                             "--joints gives the column '%.60s' to '%.60s'; if that is meant, say "
                             "so with --columns",
                             column->title, plan->robot->variables[list->variables[i]].name);
    }
    if (header->named)
        add_note(plan->log, header->where, "--joints is read from the columns '%.60s' to '%.60s'",
                 header->columns[list->columns[0]].title,
                 header->columns[list->columns[list->count - 1]].title);
    return true;
}

static bool header_names_all(const channel_plan *plan, const joint_list *list) {
    for (size_t i = 0; i < list->count; i++) {
        bool found = list->variables[i] == AQ_NO_INDEX;
        for (size_t j = 0; !found && j < plan->header->count; j++)
            found = title_fits(&plan->header->columns[j],
                               plan->robot->variables[list->variables[i]].name) != FIT_NONE;
        if (!found) return false;
    }
    return plan->header->named;
}

static bool follow_list(channel_plan *plan, joint_list *list) {
    if (!read_list(plan, list)) return false;
    if (!plan->options->columns && header_names_all(plan, list))
        return channels_add_named(plan, list->wanted);
    if (!(plan->options->columns ? take_given_columns(plan, list) : infer_columns(plan, list)))
        return false;
    if (list->time_item != NO_COLUMN && !plan->options->time_column)
        plan->time_column = list->columns[list->time_item];
    for (size_t i = 0; i < list->count; i++) {
        if (list->variables[i] == AQ_NO_INDEX) continue;
        if (list->columns[i] == plan->time_column)
            return refuse_at(plan->log, plan->header->where,
                             "column %zu is taken both as time and as '%.60s'; see --time-column",
                             plan->time_column + 1,
                             plan->robot->variables[list->variables[i]].name);
        channels_add(plan, list->columns[i], list->variables[i]);
        if (!plan->options->columns)
            plan->channels[plan->count - 1].name_column =
                channels_name_column(plan->header, list->columns[i]);
    }
    return true;
}

bool channels_from_list(channel_plan *plan) {
    joint_list *list = calloc(1, sizeof *list + plan->robot->variable_count * sizeof(bool));
    if (!list) return refuse_memory(plan->log);
    list->time_item = NO_COLUMN;
    const bool good = follow_list(plan, list);
    free(list);
    /* The list is the user's word on what to read, so no other column is a slip. */
    for (size_t i = 0; i < plan->header->count; i++) plan->taken[i] = true;
    return good;
}
