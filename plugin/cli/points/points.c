#include "points/points.h"

#include "points/cloud.h"
#include "points/columns.h"

#include <stdlib.h>

struct point_reader {
    table *rows; /* NULL for a cloud */
    size_t columns[3];
    cloud scan;
};

static bool open_table(point_reader *reader, source *input, const point_options *options,
                       messages *log) {
    column_choice choice;
    if (!column_choice_parse(options->columns, &choice, log)) return false;
    const table_options layout = {count_point_columns, &choice, options->decimal_comma};
    reader->rows = table_open(input, &layout, log);
    return reader->rows &&
           find_point_columns(table_columns(reader->rows), &choice, reader->columns, log);
}

point_reader *points_open(source *input, const point_options *options, messages *log) {
    point_reader *reader = calloc(1, sizeof *reader);
    if (!reader) {
        set_error(log, NOWHERE, "out of memory");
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
    return table_next(rows) && table_number(rows, reader->columns[0], &point->x) &&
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
