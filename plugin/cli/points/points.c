#include "points/points.h"

#include "points/cloud.h"
#include "points/columns.h"
#include "table/cells.h"

#include <stdlib.h>

/* With a normal, a colour and a few measures beside each point. */
enum { MOST_LIKELY_COLUMNS = 16 };

struct point_reader {
    table *rows; /* NULL for a cloud */
    size_t columns[3];
    bool row_waits; /* the table is at a row that has not been given yet */
    cloud scan;
};

/* Whether the cells from `first` on are 0, 1, 2 and so on, as pandas names columns by default. */
static bool numbers_the_columns(const table *rows, size_t first) {
    return table_columns(rows)->count >= first + 3 && table_counts_from(rows, first);
}

/* With no header, the rows may still show that the first three columns are not a point. */
static bool check_first_three(const table *rows, messages *log) {
    const table_header *header = table_columns(rows);
    const span start = table_cell(rows, 0);
    if (header->count < 4) return true;
    /* With --columns, its faces would pass for points. */
    if (span_is(start, "v") || span_is(start, "facet"))
        return refuse_at(log, table_place(rows), "this seems to be a mesh; save it as PLY");
    if (!cell_is_numeric(start))
        return refuse_at(
            log, table_place(rows),
            "'%.*s' in column 1 is not a number; if it is a label, choose the columns, "
            "as with --columns 2,3,4",
            QUOTED(start));
    if (header->labelled)
        return refuse_at(log, table_place(rows),
                         "column 1 seems to number the rows; choose the columns, with --columns "
                         "2,3,4 or, if it is x, 1,2,3");
    return header->rows_seen != 3 || header->count <= MOST_LIKELY_COLUMNS ||
           refuse_at(log, table_place(rows),
                     "three rows of %zu numbers seem to be all x, all y and all z; save one point "
                     "in each row, or give --columns",
                     header->count);
}

static bool study_first_row(point_reader *reader, column_choice *choice, messages *log) {
    table *rows = reader->rows;
    reader->row_waits = table_next(rows);
    if (!reader->row_waits) return !log->failed;
    const span start = table_cell(rows, 0);
    if (span_is_empty(start) && numbers_the_columns(rows, 1)) {
        reader->row_waits = false;
        add_note(log, table_place(rows), "this row is taken as numbering the columns%s",
                 choice->given ? "" : ", and the three after the index as x, y, z");
        return choice->given || column_choice_parse("2,3,4", choice, log);
    }
    if (numbers_the_columns(rows, 0))
        add_note(log, table_place(rows),
                 "this row is taken as a point; if it only numbers the columns, remove it");
    return choice->given || check_first_three(rows, log);
}

static bool open_table(point_reader *reader, source *input, const point_options *options,
                       messages *log) {
    column_choice choice;
    if (!column_choice_parse(options->columns, &choice, log)) return false;
    const table_options layout = {count_point_columns, &choice, options->decimal_comma};
    reader->rows = table_open(input, &layout, log);
    if (!reader->rows) return false;
    const table_header *header = table_columns(reader->rows);
    return (header->named || study_first_row(reader, &choice, log)) &&
           find_point_columns(header, &choice, reader->columns, log);
}

point_reader *points_open(source *input, const point_options *options, messages *log) {
    point_reader *reader = calloc(1, sizeof *reader);
    if (!reader) {
        set_memory_error(log);
        return NULL;
    }
    reader->scan.input = input;
    reader->scan.log = log;
    const span start = source_peek(input, 4096);
    const bool ply = is_ply(start), pcd = is_pcd(start);
    bool opened;
    if (!ply && !pcd)
        opened = open_table(reader, input, options, log);
    else if (options->columns)
        opened = refuse_at(log, source_place(input), "--columns is for tables, and this is %s",
                           ply ? "PLY" : "PCD");
    else
        opened = ply ? ply_open(&reader->scan) : pcd_open(&reader->scan);
    if (opened) return reader;
    points_close(reader);
    return NULL;
}

static bool read_row(point_reader *reader, aq_vec3 *point) {
    table *rows = reader->rows;
    const bool found = reader->row_waits || table_next(rows);
    reader->row_waits = false;
    return found && table_number(rows, reader->columns[0], &point->x) &&
           table_number(rows, reader->columns[1], &point->y) &&
           table_number(rows, reader->columns[2], &point->z);
}

size_t points_read(point_reader *reader, aq_vec3 *points, size_t capacity) {
    size_t count = 0;
    while (count < capacity && (reader->rows ? read_row(reader, &points[count])
                                             : cloud_next(&reader->scan, &points[count])))
        count++;
    return count;
}

void points_close(point_reader *reader) {
    if (!reader) return;
    table_close(reader->rows);
    cloud_close(&reader->scan);
    free(reader);
}
