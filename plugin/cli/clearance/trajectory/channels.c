#include "clearance/trajectory/channels.h"

#include "clearance/trajectory/titles.h"
#include "number/number.h"

#include <math.h>
#include <string.h>

/* An item of a JointState's array, as in field.position3 or /joint_states/position[3]. `message`
 * gets all that comes before the array's name. */
static bool is_array_item(const table_column *column, const char *array, span *message,
                          size_t *number) {
    if (!title_numbered(column, message, number)) return false;
    if (!span_is_empty(*message) && !is_letter(message->end[-1])) message->end--;
    if (!span_ends_with(*message, array)) return false;
    message->end -= strlen(array);
    return span_is_empty(*message) || !is_letter(message->end[-1]);
}

size_t channels_name_column(const table_header *header, size_t column) {
    span message, other_message;
    size_t number, other_number;
    if (!is_array_item(&header->columns[column], "position", &message, &number)) return NO_COLUMN;
    for (size_t i = 0; i < header->count; i++)
        if (is_array_item(&header->columns[i], "name", &other_message, &other_number) &&
            other_number == number && spans_match(message, other_message))
            return i;
    return NO_COLUMN;
}

size_t count_trajectory_columns(const table_column *columns, size_t count, const void *context) {
    const channel_plan *plan = context;
    size_t known = 0, number;
    span unit, message;
    for (size_t i = 0; i < count; i++)
        known += title_time_rank(&columns[i], &unit) ||
                 is_array_item(&columns[i], "position", &message, &number) ||
                 is_array_item(&columns[i], "name", &message, &number) ||
                 title_variable(&columns[i], plan->robot) != AQ_NO_INDEX;
    return known;
}

void channels_add(channel_plan *plan, size_t column, size_t variable) {
    plan->taken[column] = true;
    plan->channels[plan->count++] = (channel){column, NO_COLUMN, variable};
}

bool channels_find_column(const channel_plan *plan, span name, const char *option, size_t *column) {
    const table_header *header = plan->header;
    *column = NO_COLUMN;
    for (size_t i = 0; header->named && i < header->count; i++) {
        if (!span_is(name, header->columns[i].name) && !span_is(name, header->columns[i].title))
            continue;
        if (*column != NO_COLUMN)
            return refuse_at(plan->log, header->where,
                             "columns %zu and %zu are both named '%.*s'; give --%s a number",
                             *column + 1, i + 1, QUOTED(name), option);
        *column = i;
    }
    double number = 0;
    if (*column == NO_COLUMN && number_read(name, '.', &number) && number >= 1 &&
        number <= (double)header->count && number == floor(number))
        *column = (size_t)number - 1;
    return *column != NO_COLUMN ||
           refuse_at(plan->log, header->where,
                     "there is no column '%.*s'; --%s takes %sa number from 1 to %zu", QUOTED(name),
                     option, header->named ? "a name from the header or " : "", header->count);
}

static bool choose_time(channel_plan *plan) {
    const table_header *header = plan->header;
    const char *given = plan->options->time_column;
    plan->time_column = NO_COLUMN;
    if (given && !span_is(span_of(given), "none"))
        return channels_find_column(plan, span_of(given), "time-column", &plan->time_column);
    int best = 0;
    for (size_t i = 0; i < header->count; i++) {
        span unit;
        const int rank = title_time_rank(&header->columns[i], &unit);
        if (!rank || title_variable(&header->columns[i], plan->robot) != AQ_NO_INDEX) continue;
        plan->taken[i] = true;
        if (given || rank <= best) continue;
        best = rank;
        plan->time_column = i;
    }
    return true;
}

static channel *channel_of(channel_plan *plan, size_t variable) {
    for (size_t i = 0; i < plan->count; i++)
        if (plan->channels[i].variable == variable) return &plan->channels[i];
    return NULL;
}

bool channels_add_named(channel_plan *plan, const bool *wanted) {
    const table_header *header = plan->header;
    for (size_t i = 0; i < header->count; i++) {
        const size_t variable = title_variable(&header->columns[i], plan->robot);
        if (plan->taken[i] || variable == AQ_NO_INDEX || (wanted && !wanted[variable])) continue;
        const channel *rival = channel_of(plan, variable);
        if (rival)
            return refuse_at(plan->log, header->where,
                             "joint '%.60s' has two columns: %zu, '%.80s', and %zu, '%.80s'; "
                             "remove one, or choose with --joints and --columns",
                             plan->robot->variables[variable].name, rival->column + 1,
                             header->columns[rival->column].title, i + 1, header->columns[i].title);
        channels_add(plan, i, variable);
    }
    return true;
}

static void add_named_by_rows(channel_plan *plan) {
    const table_header *header = plan->header;
    for (size_t i = 0; i < header->count; i++) {
        const size_t names = channels_name_column(header, i);
        if (names == NO_COLUMN || plan->taken[i]) continue;
        channels_add(plan, i, AQ_NO_INDEX);
        plan->channels[plan->count - 1].name_column = names;
    }
    /* No other field of the message can be meant for a joint. */
    for (size_t i = 0; plan->count && i < header->count; i++) plan->taken[i] = true;
}

bool channels_choose(channel_plan *plan) {
    if (!choose_time(plan)) return false;
    if (plan->time_column != NO_COLUMN) plan->taken[plan->time_column] = true;
    if (plan->options->joints) return channels_from_list(plan);
    if (plan->options->columns)
        return refuse(plan->log, "--columns needs --joints, to say whose columns they are");
    if (!channels_add_named(plan, NULL)) return false;
    if (plan->count == 0) add_named_by_rows(plan);
    return true;
}
