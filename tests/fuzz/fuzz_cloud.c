/* PLY, PCD and LZF. */
#include "fuzz.h"
#include "points/cloud.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const span bytes = {(const char *)data, (const char *)data + size};
    if (is_ply(bytes) || is_pcd(bytes)) read_all_points(data, size, (point_options){0});
    return 0;
}
