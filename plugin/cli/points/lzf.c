#include "points/lzf.h"

static bool take_byte(lzf_stream *packed, size_t *value) {
    const char *byte = source_take(packed->input, 1);
    if (byte) *value = (unsigned char)*byte;
    return byte != NULL;
}

/* A run begins with 000LLLLL for L + 1 literal bytes, or with LLLDDDDD DDDDDDDD to repeat L + 2
 * bytes from D + 1 back. Where that L is 7, a byte between the two adds to it. */
static bool begin_run(lzf_stream *packed) {
    size_t control = 0, extra = 0, low = 0;
    if (!take_byte(packed, &control)) return false;
    if (control < 32) {
        packed->run = control + 1;
        packed->literals = source_take(packed->input, packed->run);
        return packed->literals != NULL;
    }
    if ((control >> 5 == 7 && !take_byte(packed, &extra)) || !take_byte(packed, &low)) return false;
    packed->literals = NULL;
    packed->run = (control >> 5) + extra + 2;
    packed->distance = ((control & 31) << 8 | low) + 1;
    return packed->distance <= packed->written;
}

bool lzf_read(lzf_stream *packed, char *out, size_t count) {
    for (size_t i = 0; i < count; i++, packed->run--) {
        if (!packed->run && !begin_run(packed)) return false;
        if (packed->literals)
            out[i] = *packed->literals++;
        else
            out[i] = packed->window[(packed->written - packed->distance) % LZF_WINDOW];
        packed->window[packed->written++ % LZF_WINDOW] = out[i];
    }
    return true;
}
