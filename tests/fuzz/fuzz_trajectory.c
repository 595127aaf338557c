/* Trajectories. An input that begins with "@JOINTS@COLUMNS@" has those options. */
#include "clearance/trajectory/trajectory.h"
#include "crane.h"

#include <math.h>

static const char *take_option(char **text) {
    char *start = *text + 1, *end = **text == '@' ? strchr(start, '@') : NULL;
    if (!end) return NULL;
    memmove(*text, start, (size_t)(end - start));
    end[-1] = '\0';
    *text = end;
    return end > start ? start - 1 : NULL;
}

static void require_sound(const trajectory *motion) {
    require(motion->count > 0 && motion->times[0] == 0);
    for (size_t i = 1; i < motion->count; i++)
        require(isfinite(motion->times[i]) && motion->times[i] >= motion->times[i - 1]);
    for (size_t i = 0; i < motion->count * motion->width; i++) require(isfinite(motion->values[i]));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *bytes = as_string(data, size), *text = bytes;
    trajectory_options options = {.degrees = size & 1, .unwrap = size & 2};
    options.joints = take_option(&text);
    options.columns = take_option(&text);
    text += *text == '@';
    const size_t length = size - (size_t)(text - bytes);
    FILE *stream = length ? fmemopen(text, length, "rb") : NULL;
    if (stream) {
        messages log = {0};
        trajectory motion = {0};
        source *input = source_from_stream(stream, "input", &log);
        const bool read = input && trajectory_read(input, crane(), &options, &motion, &log);
        if (read) require_sound(&motion);
        require_outcome(read, &log);
        trajectory_free(&motion);
        source_close(input);
    }
    free(bytes);
    return 0;
}
