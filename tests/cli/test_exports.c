/* The same three points as other programs wrote them; exports/README.md says how. */
#include "cli/support/reading.h"

#include <stdio.h>

static reading read_export(const char *name) {
    static char bytes[1 << 14];
    char path[4096];
    snprintf(path, sizeof path, "%s/%s", EXPORTS, name);
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    const size_t count = fread(bytes, 1, sizeof bytes, file);
    fclose(file);
    return read_points((span){bytes, bytes + count});
}

static void every_program_gives_the_same_points(void **state) {
    (void)state;
    static const char *const names[] = {
        "gfortran.txt", "meshlab.ply", "numpy.txt",          "open3d.pcd",
        "open3d.ply",   "open3d.pts",  "open3d_double.pcd",  "pandas.csv",
        "pandas.txt",   "pcl.pcd",     "pcl_compressed.pcd", "r.csv",
        "r.txt"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        assert_points(read_export(names[i]), "1.5 -2 0.25|40 5.5 -6|1234.5 0.125 7");
}

/* Its header gives three bytes to a colour that takes four, so every point but the first would be
 * noise. */
static void a_header_that_is_wrong_is_found_out(void **state) {
    (void)state;
    assert_contains(read_export("pcl_misaligned.ply").error, "more data than its header describes");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_program_gives_the_same_points),
        cmocka_unit_test(a_header_that_is_wrong_is_found_out),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
