/* Filling in an aq_error. */
#ifndef AQ_ROBOT_FAILURE_H
#define AQ_ROBOT_FAILURE_H

#include <axiquad/error.h>

#define AQI_PRINTF(pattern, first) __attribute__((format(printf, pattern, first)))

/* Leaves the calling function with the status of a call that fails. */
#define AQI_TRY(call)                                                                              \
    do {                                                                                           \
        const aq_status tried = (call);                                                            \
        if (tried != AQ_OK) return tried;                                                          \
    } while (0)

/* Writes the message and gives the status. A macro, so that analysers see which status it is. */
#define AQI_FAIL(error, status, ...) (aqi_describe((error), __VA_ARGS__), (status))

void aqi_describe(aq_error *error, const char *format, ...) AQI_PRINTF(2, 3);

/* Adds to the end of the message, as far as there is room. */
void aqi_append(aq_error *error, const char *format, ...) AQI_PRINTF(2, 3);

/* For a failure that its status says all about. */
static inline aq_status aqi_plain_failure(aq_error *error, aq_status status) {
    return AQI_FAIL(error, status, "%s", aq_status_message(status));
}

static inline aq_status aqi_no_memory(aq_error *error) {
    return aqi_plain_failure(error, AQ_ERROR_NO_MEMORY);
}

static inline bool aqi_is_zero(const void *memory, size_t size) {
    const unsigned char *bytes = memory;
    for (size_t i = 0; i < size; i++)
        if (bytes[i]) return false;
    return true;
}

/* Refuses a struct from the caller that uses room which only a later version knows. */
#define AQI_CHECK_RESERVED(item, error)                                                            \
    (aqi_is_zero((item)->reserved, sizeof(item)->reserved)                                         \
         ? AQ_OK                                                                                   \
         : aqi_plain_failure(error, AQ_ERROR_BAD_OPTION))

#endif
