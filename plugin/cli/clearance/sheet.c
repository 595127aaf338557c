#include "clearance/sheet.h"

#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { MAX_CELL_BYTES = 512 };

void sheet_row(sheet *table, const aq_clearance *pair) {
    table->rows++;
    if (pair && table->html)
        buffer_format(&table->attributes,
                      " data-time=\"%.17g\" data-distance=\"%.9g\""
                      " data-points=\"%.6f %.6f %.6f %.6f %.6f %.6f\"",
                      pair->time, pair->distance, pair->point_a.x, pair->point_a.y, pair->point_a.z,
                      pair->point_b.x, pair->point_b.y, pair->point_b.z);
    buffer_append(&table->attributes, "", 1);
}

void sheet_cell(sheet *table, const char *format, ...) {
    char cell[MAX_CELL_BYTES];
    va_list values;
    va_start(values, format);
    vsnprintf(cell, sizeof cell, format, values);
    va_end(values);
    text_make_printable(cell);
    buffer_append(&table->cells, cell, strlen(cell) + 1);
}

void append_html(buffer *out, const char *text) {
    for (; *text; text++) {
        if (strchr("<>&\"'", *text))
            buffer_format(out, "&#%d;", *text);
        else
            buffer_append(out, text, 1);
    }
}

static int characters_in(const char *text) {
    int count = 0;
    for (; *text; text++) count += (*text & 0xC0) != 0x80;
    return count;
}

static void write_text(const sheet *table, size_t rows, size_t columns, buffer *out) {
    int widths[MAX_SHEET_COLUMNS] = {0};
    const char *cell = table->cells.bytes;
    for (size_t i = 0; i < rows * columns; i++, cell += strlen(cell) + 1)
        if (characters_in(cell) > widths[i % columns]) widths[i % columns] = characters_in(cell);
    buffer_append_text(out, "\n");
    if (table->caption) buffer_format(out, "%s:\n", table->caption);
    cell = table->cells.bytes;
    for (size_t i = 0; i < rows * columns; i++, cell += strlen(cell) + 1) {
        const size_t column = i % columns;
        const int room = widths[column] - characters_in(cell);
        const bool right = table->sides[column] == 'r', last = column + 1 == columns;
        buffer_format(out, "  %*s%s%*s%s", right ? room : 0, "", cell, right || last ? 0 : room, "",
                      last ? "\n" : "");
    }
}

static void write_html(const sheet *table, size_t rows, size_t columns, buffer *out) {
    if (table->caption) buffer_format(out, "<h2>%s</h2>\n", table->caption);
    buffer_format(out, "<div class=\"%s\"><table>\n", table->caption ? "list" : "facts");
    const char *cell = table->cells.bytes, *attributes = table->attributes.bytes;
    for (size_t row = 0; row < rows; row++, attributes += strlen(attributes) + 1) {
        buffer_format(out, "<tr%s>", attributes);
        for (size_t column = 0; column < columns; column++, cell += strlen(cell) + 1) {
            const char *tag = (table->caption ? row : column) == 0 ? "th" : "td";
            buffer_format(out, "<%s%s>", tag, table->sides[column] == 'r' ? " class=\"n\"" : "");
            append_html(out, cell);
            buffer_format(out, "</%s>", tag);
        }
        buffer_append_text(out, "</tr>\n");
    }
    buffer_append_text(out, "</table></div>\n");
}

void sheet_write(sheet *table, buffer *out) {
    const size_t rows = table->rows, columns = strlen(table->sides);
    if (table->cells.failed || table->attributes.failed)
        out->failed = true;
    else
        (table->html ? write_html : write_text)(table, rows, columns, out);
    buffer_free(&table->cells);
    buffer_free(&table->attributes);
}
