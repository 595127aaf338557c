/* Reading and writing numbers, against strtod. */
#include "fuzz.h"
#include "number/number.h"

#include <math.h>

static void require_round_trip(double value) {
    if (!isfinite(value)) return;
    char text[NUMBER_ROOM];
    *number_write(text, value) = '\0';
    double again = NAN;
    require(strtod(text, NULL) == value && number_read(span_of(text), '.', &again) &&
            again == value);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const span bytes = {(const char *)data, (const char *)data + size};
    double value = 0;
    const char *end = number_scan(bytes, '.', &value);
    if (end) {
        char *text = as_string(data, (size_t)(end - bytes.begin)), *stop = NULL;
        char *fortran = strpbrk(text, "dD");
        if (fortran) *fortran = 'e';
        require(strtod(text, &stop) == value && !*stop);
        require_round_trip(value);
        free(text);
    }
    for (span rest = bytes; number_take(&rest, &value);) require_round_trip(value);
    if (size >= sizeof value) {
        memcpy(&value, data, sizeof value);
        require_round_trip(value);
    }
    return 0;
}
