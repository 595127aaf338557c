#include "cli/support/reading.h"

#include <string.h>

reading read_points_with(span bytes, point_options options) {
    static messages log;
    static buffer text;
    messages_free(&log);
    log = (messages){0};
    text.length = 0;

    write_bytes("points", bytes.begin, span_length(bytes));
    source *input = source_open("points", &log);
    point_reader *reader = input ? points_open(input, &options, &log) : NULL;
    for (aq_vec3 point; reader && points_read(reader, &point, 1);)
        buffer_format(&text, "%s%.15g %.15g %.15g", text.length ? "|" : "", point.x, point.y,
                      point.z);
    points_close(reader);
    source_close(input);
    return (reading){buffer_text(&text), log.error, buffer_text(&log.notes)};
}

reading check_points(reading result, const char *expected, const char *file, int line) {
    if (!*result.error && strcmp(result.points, expected) == 0) return result;
    print_error("expected %.200s\nand read %.200s\n%s\n", expected, result.points, result.error);
    _fail(file, line);
    return result;
}
