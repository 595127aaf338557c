#include "clearance/trajectory/trajectory.h"

#include "clearance/trajectory/clock.h"
#include "clearance/trajectory/complete.h"
#include "clearance/trajectory/strays.h"
#include "clearance/trajectory/titles.h"
#include "clearance/trajectory/units.h"
#include "number/number.h"
#include "output/progress.h"

#include <math.h>
#include <stdlib.h>

/* rostopic writes its header for the first message alone. */
static const char UNEVEN_ROWS[] =
    "; if the messages list different joints, record one publisher's alone, or export the topic "
    "with a column for each joint, as PlotJuggler does";

/* How the rows so far have named a channel's joint. */
typedef enum naming { NOT_NAMED, NAMED_BY_NUMBER, NAMED_BY_WORD } naming;

typedef struct row_reader {
    channel_plan plan;
    double divisors[MAX_COLUMNS]; /* by channel: how many of its unit make a radian or a metre */
    naming namings[MAX_COLUMNS];  /* by channel */
    table *rows;
    row_clock clock;
    stray_names strays;
    buffer name;
    trajectory *made;
    size_t capacity;
} row_reader;

/* It may be of the wrong quantity, which shows that the column is another joint's. */
static span unit_in_title(const table_column *column, const aq_variable *variable) {
    span unit = title_unit_suffix(column, QUANTITY_ANGLE);
    if (span_is_empty(unit)) unit = title_unit_suffix(column, QUANTITY_LENGTH);
    /* These are more often words than units. */
    const bool is_word = span_is(unit, "in") || span_is(unit, "m");
    return is_word || title_fits(column, variable->name) != FIT_NONE ? span_of("") : unit;
}

static bool find_divisor(row_reader *reader, size_t index) {
    const channel_plan *plan = &reader->plan;
    const table_column *column = &plan->header->columns[plan->channels[index].column];
    const aq_variable *variable = &plan->robot->variables[plan->channels[index].variable];
    const bool in_degrees = variable->angular && plan->options->degrees;
    const char *unit = in_degrees ? "deg" : variable->angular ? "rad" : "m";
    /* Brackets may be part of the joint's own name. */
    const bool in_name = span_is(span_of(column->title), variable->name) &&
                         !span_is(span_of(column->name), variable->name);
    const quantity kind = variable->angular ? QUANTITY_ANGLE : QUANTITY_LENGTH;
    const span suffix = unit_in_title(column, variable);
    if (!span_is_empty(suffix)) unit = suffix.begin;
    if (*column->unit && !in_name) unit = column->unit;
    const double divisor = reader->divisors[index] = unit_divisor(span_of(unit), kind);
    if (divisor == 0)
        return refuse_at(plan->log, plan->header->where,
                         "column '%.60s' is in '%.20s', but joint '%.60s' needs %s", column->title,
                         unit, variable->name,
                         variable->angular ? "an angle: rad or deg" : "a length: m, cm, mm or in");
    return !in_degrees || divisor != 1 ||
           refuse_at(plan->log, plan->header->where,
                     "column '%.60s' is in radians, but --degrees is given", column->title);
}

/* A row with fewer joints and more of their fields can be as wide as the header. Its numbers then
 * stand where the names did. */
static bool check_naming(row_reader *reader, size_t index, const char *name) {
    const table_column named = {name, name, ""};
    double number;
    const bool is_number = number_read(span_of(name), '.', &number) && !isnan(number) &&
                           title_variable(&named, reader->plan.robot) == AQ_NO_INDEX;
    if (is_number && reader->namings[index] == NAMED_BY_WORD)
        return refuse_at(reader->plan.log, table_place(reader->rows),
                         "'%.60s' stands where a joint's name belongs%s", name, UNEVEN_ROWS);
    reader->namings[index] = is_number ? NAMED_BY_NUMBER : NAMED_BY_WORD;
    return true;
}

/* Points a channel at the joint that the current row names for it. An empty cell changes nothing.
 */
static bool follow_name(row_reader *reader, size_t index) {
    channel *link = &reader->plan.channels[index];
    const aq_robot *robot = reader->plan.robot;
    reader->name.length = 0;
    text_append_as_utf8(&reader->name, table_cell(reader->rows, link->name_column));
    const char *name = buffer_text(&reader->name);
    const table_column named = {name, name, ""};
    if (*name && !check_naming(reader, index, name)) return false;
    if (!*name || (link->variable != AQ_NO_INDEX &&
                   title_fits(&named, robot->variables[link->variable].name) == FIT_EXACT))
        return true;
    const size_t variable = title_variable(&named, robot);
    if (reader->plan.options->joints)
        return variable == AQ_NO_INDEX || variable == link->variable ||
               refuse_at(reader->plan.log, table_place(reader->rows),
                         "the row names '%.60s' where --joints has '%.60s'; leave out --joints, "
                         "and the rows' names are read",
                         name, robot->variables[link->variable].name);
    link->variable = variable;
    if (link->variable != AQ_NO_INDEX) return find_divisor(reader, index);
    strays_add(&reader->strays, name);
    return true;
}

static bool read_value(row_reader *reader, size_t index, double *configuration) {
    const channel *link = &reader->plan.channels[index];
    double value;
    if (link->name_column != NO_COLUMN && !follow_name(reader, index)) return false;
    if (link->variable == AQ_NO_INDEX && reader->namings[index] != NOT_NAMED) return true;
    if (!table_number(reader->rows, link->column, &value)) return false;
    if (isnan(value)) return true;
    if (link->variable == AQ_NO_INDEX)
        return refuse_at(reader->plan.log, table_place(reader->rows),
                         "'%.60s' has a value, but no row so far names its joint; fill in "
                         "'%.60s', or list the joints in order with --joints",
                         reader->plan.header->columns[link->column].title,
                         reader->plan.header->columns[link->name_column].title);
    if (!isnan(configuration[link->variable]))
        return refuse_at(reader->plan.log, table_place(reader->rows),
                         "the row has two values for joint '%.60s'; remove one, or choose with "
                         "--joints and --columns",
                         reader->plan.robot->variables[link->variable].name);
    configuration[link->variable] = value / reader->divisors[index];
    reader->made->remarks[link->variable].held = false;
    return fabs(configuration[link->variable]) <= AQ_MAX_JOINT_VALUE ||
           refuse_at(reader->plan.log, table_place(reader->rows),
                     "joint '%.60s' is at '%.*s'; a value must lie within %.0f of 0",
                     reader->plan.robot->variables[link->variable].name,
                     QUOTED(table_cell(reader->rows, link->column)), AQ_MAX_JOINT_VALUE);
}

static bool make_room(row_reader *reader) {
    trajectory *made = reader->made;
    if (made->count == MAX_TRAJECTORY_ROWS ||
        (made->count + 1) * made->width > MAX_TRAJECTORY_VALUES)
        return refuse_at(reader->plan.log, table_place(reader->rows),
                         "more than the limit of %d rows or %d joint values", MAX_TRAJECTORY_ROWS,
                         MAX_TRAJECTORY_VALUES);
    if (made->count < reader->capacity) return true;
    const size_t capacity = reader->capacity += reader->capacity / 2 + 16;
    double *values = realloc(made->values, (capacity * made->width + 1) * sizeof *values);
    if (values) made->values = values;
    double *times = realloc(made->times, capacity * sizeof *times);
    if (times) made->times = times;
    size_t *lines = realloc(made->lines, capacity * sizeof *lines);
    if (lines) made->lines = lines;
    return (values && times && lines) || refuse_memory(reader->plan.log);
}

/* As the header that pandas writes by default does, with or without its index. */
static bool numbers_the_columns(const row_reader *reader) {
    const size_t first = span_is_empty(table_cell(reader->rows, 0));
    return reader->plan.header->count >= first + 2 && table_counts_from(reader->rows, first);
}

static bool read_row(row_reader *reader) {
    if (!make_room(reader)) return false;
    trajectory *made = reader->made;
    const size_t row = made->count++;
    double *configuration = made->values + row * made->width;
    if (row == 0 && !reader->plan.header->named && numbers_the_columns(reader))
        add_note(reader->plan.log, table_place(reader->rows),
                 "this row is taken as a waypoint; if it only numbers the columns, remove it");
    made->lines[row] = table_place(reader->rows).line;
    made->times[row] = NAN;
    for (size_t i = 0; i < made->width; i++) configuration[i] = NAN;
    for (size_t i = 0; i < reader->plan.count; i++)
        if (!read_value(reader, i, configuration)) return false;
    return reader->plan.time_column == NO_COLUMN ||
           clock_read(&reader->clock, reader->rows, &reader->plan, &made->times[row]);
}

static bool read_rows(row_reader *reader, const source *input) {
    messages *log = reader->plan.log;
    progress meter = progress_begin("rows read");
    while (table_next(reader->rows) && read_row(reader))
        if (reader->made->count % 1024 == 0)
            progress_update(&meter, reader->made->count, source_fraction(input));
    progress_end(&meter);
    if (log->failed) return false;
    return reader->made->count ||
           refuse_at(log, reader->plan.header->where, "there is a header, but no row under it");
}

static bool convert_times(row_reader *reader) {
    const channel_plan *plan = &reader->plan;
    trajectory *made = reader->made;
    double divisor = 1;
    made->timed = reader->clock.last_line != 0;
    if (made->timed && !clock_divisor(&reader->clock, plan, &divisor)) return false;
    if (!made->timed && plan->options->time_unit)
        return refuse_at(plan->log, plan->header->where,
                         "--time-unit is given, but no column holds time; see --time-column");
    const size_t end = isnan(made->times[0]) ? 0 : made->count - 1;
    if (made->timed && isnan(made->times[end]))
        return refuse_at(plan->log, trajectory_place(made, end),
                         "the %s row has no time, and none can be interpolated there",
                         end ? "last" : "first");
    if (made->timed && made->count > 1 && reader->clock.last == 0) {
        add_note(plan->log, plan->header->where,
                 "every row has the same time, so the row's index takes its place");
        made->timed = false;
    }
    for (size_t row = 0; row < made->count; row++)
        made->times[row] = made->timed ? made->times[row] / divisor : (double)row;
    return true;
}

/* A sentence such as "angles in degrees" does not say for certain what it covers. */
static void note_unread_unit(const row_reader *reader, bool angular) {
    const channel_plan *plan = &reader->plan;
    const size_t line = angular ? plan->header->degrees_line : plan->header->length_line;
    for (size_t i = 0; line && i < plan->count; i++) {
        const channel *link = &plan->channels[i];
        if (reader->divisors[i] != 1 || *plan->header->columns[link->column].unit ||
            link->variable == AQ_NO_INDEX ||
            plan->robot->variables[link->variable].angular != angular)
            continue;
        add_note(plan->log, (place){plan->header->where.file, line},
                 "this line mentions a unit, but '%.60s' is read in %s",
                 plan->robot->variables[link->variable].name,
                 angular ? "radians; --degrees changes that"
                         : "metres; a title such as 'NAME [mm]' changes that");
        return;
    }
}

static bool read_table(row_reader *reader, const source *input) {
    channel_plan *plan = &reader->plan;
    trajectory *made = reader->made;
    plan->header = table_columns(reader->rows);
    if (!channels_choose(plan)) return false;
    for (size_t i = 0; i < plan->count; i++)
        if (plan->channels[i].variable != AQ_NO_INDEX && !find_divisor(reader, i)) return false;
    for (size_t i = 0; i < plan->header->count; i++)
        if (!plan->taken[i]) strays_add(&reader->strays, plan->header->columns[i].name);
    for (size_t i = 0; i < made->width; i++) made->remarks[i].held = true;
    if (plan->count && plan->channels[0].name_column != NO_COLUMN)
        table_advise_on_width(reader->rows, UNEVEN_ROWS);
    if (!read_rows(reader, input) || !strays_check(&reader->strays, plan, made->remarks) ||
        !convert_times(reader))
        return false;
    note_unread_unit(reader, true);
    note_unread_unit(reader, false);
    trajectory_complete(made, plan->robot, plan->options, plan->log);
    return true;
}

bool trajectory_read(source *input, const aq_robot *robot, const trajectory_options *options,
                     trajectory *made, messages *log) {
    *made = (trajectory){.file = source_place(input).file, .width = robot->variable_count};
    made->remarks = calloc(made->width + 1, sizeof *made->remarks);
    row_reader *reader = made->remarks ? calloc(1, sizeof *reader) : NULL;
    if (!reader) return refuse_memory(log);
    reader->made = made;
    reader->plan.robot = robot;
    reader->plan.options = options;
    reader->plan.log = log;
    const table_options layout = {count_trajectory_columns, &reader->plan, options->decimal_comma};
    reader->rows = table_open(input, &layout, log);
    if (reader->rows) table_keep_options(reader->rows, &layout);
    const bool good = reader->rows && read_table(reader, input);
    table_close(reader->rows);
    buffer_free(&reader->strays.text);
    buffer_free(&reader->name);
    free(reader);
    return good;
}

void trajectory_free(trajectory *made) {
    free(made->values);
    free(made->times);
    free(made->lines);
    free(made->remarks);
    *made = (trajectory){0};
}
