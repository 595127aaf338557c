// From Jansson values to text.
#ifndef SIMULATIONS_JSON_HPP
#define SIMULATIONS_JSON_HPP

#include <jansson.h>

#include <cmath>
#include <cstdlib>
#include <memory>
#include <stdexcept>
#include <string>

// Null for what JSON cannot hold, such as the place of a body that a solver has lost.
inline json_t *json_finite(double value) {
    return std::isfinite(value) ? json_real(value) : json_null();
}

// Releases `value`.
inline std::string json_text(json_t *value) {
    const std::unique_ptr<char, void (*)(void *)> text(
        json_dumps(value, JSON_COMPACT | JSON_REAL_PRECISION(5)), std::free);
    json_decref(value);
    if (!text) throw std::runtime_error("out of memory");
    return text.get();
}

#endif
