/* Text decoding and the table reader. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const point_options options[] = {
        {NULL, false}, {NULL, false}, {NULL, true}, {"3,y,1", false}};
    read_all_points(data, size, options[size % COUNT_OF(options)]);
    return 0;
}
