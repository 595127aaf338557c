/* PLY and PCD, with their bytes written out by hand. */
#include "cli/support/reading.h"

#define BYTES(literal) ((span){(literal), &(literal)[sizeof(literal) - 1]})

/* Floats, least byte first. */
#define ONE "\0\0\x80\x3F"
#define TWO "\0\0\0\x40"
#define MINUS_HALF "\0\0\0\xBF"
#define NOT_A_NUMBER "\0\0\xC0\x7F"

#define PLY_XYZ "property float x\nproperty float y\nproperty float z\n"
#define PLY_TEXT "ply\nformat ascii 1.0\nelement vertex 2\n" PLY_XYZ "end_header\n"
#define PCD_XYZ "# .PCD v0.7\nFIELDS x y z\nSIZE 4 4 4\nTYPE F F F\n"

static void ply_as_text(void **state) {
    (void)state;
    assert_points(read_points(span_of("ply\r\nformat ascii 1.0\r\ncomment a scan\r\n"
                                      "element camera 1\r\nproperty float x\r\n"
                                      "element vertex 2\r\nproperty double z\r\n"
                                      "property list uchar int tags\r\nproperty int y\r\n"
                                      "property float x\r\nelement face 1\r\n"
                                      "property list uchar int vertex_indices\r\nend_header\r\n"
                                      "9\r\n0.3 2 7 7 2 0.1\r\n\r\nnan 0 5 4\r\n3 0 1 1\r\n")),
                  "0.1 2 0.3|4 5 nan");
}

static void ply_as_binary(void **state) {
    (void)state;
    /* The first byte after the header is a line feed too. */
    static const char little[] =
        "ply\nformat binary_little_endian 1.0\nelement vertex 2\nproperty uchar red\n" PLY_XYZ
        "end_header\n\n" ONE TWO MINUS_HALF "\r" NOT_A_NUMBER ONE ONE;
    assert_points(read_points(BYTES(little)), "1 2 -0.5|nan 1 1");
    assert_contains(read_points((span){little, BYTES(little).end - 1}).error,
                    "ends after 1 of the 2 points");

    /* With the literal's terminator, which is one byte too many. */
    assert_contains(read_points((span){little, little + sizeof little}).error, "more data");
    static const char ended[] = "ply\nformat binary_little_endian 1.0\nelement vertex 1\n" PLY_XYZ
                                "end_header\n" ONE TWO ONE "\n";
    assert_points(read_points(BYTES(ended)), "1 2 1");

    static const char big[] = "ply\nformat binary_big_endian 1.0\nelement face 1\n"
                              "property list uchar short corners\nelement vertex 1\n"
                              "property double x\nproperty short y\nproperty uint z\nend_header\n"
                              "\2\0\1\0\2"
                              "\x3F\xF8\0\0\0\0\0\0"
                              "\xFF\xFE"
                              "\x80\0\0\1";
    assert_points(read_points(BYTES(big)), "1.5 -2 2147483649");
}

static void pcd_as_text_and_binary(void **state) {
    (void)state;
    assert_points(
        read_points(span_of("VERSION .7\nFIELDS normal x y z\nSIZE 4 4 4 4\nTYPE F F F F\n"
                            "COUNT 3 1 1 1\nWIDTH 1\nHEIGHT 2\nVIEWPOINT 0 0 0 1 0 0 0\n"
                            "POINTS 2\nDATA ascii\n0 0 1 1 2 3\n0 0 1 nan nan nan\n")),
        "1 2 3|nan nan nan");
    /* With padding within a point, and after the last one. */
    static const char binary[] = "# .PCD v0.7\nFIELDS x y _ z\nSIZE 4 4 1 1\nTYPE F F U I\n"
                                 "COUNT 1 1 3 1\nWIDTH 1\nDATA binary\n" ONE TWO "abc\xFD\0\0\0";
    assert_points(read_points(BYTES(binary)), "1 2 -3");
}

static void pcd_compressed(void **state) {
    (void)state;
    /* x is four literal bytes and a long repeat, y a repeat and literals, and z repeats y. */
    static const char packed[] = PCD_XYZ "POINTS 4\nDATA binary_compressed\n"
                                         "\x1A\0\0\0\x30\0\0\0"
                                         "\3" ONE "\xE0\3\3"
                                         "\x40\3"
                                         "\x0B" TWO MINUS_HALF TWO "\xE0\7\x0F";
    assert_points(read_points(BYTES(packed)), "1 1 1|1 2 2|1 -0.5 -0.5|1 2 2");
    assert_contains(read_points((span){packed, BYTES(packed).end - 1}).error, "damaged");
    static const char from_nowhere[] =
        PCD_XYZ "POINTS 1\nDATA binary_compressed\n\3\0\0\0\x0C\0\0\0\xE0\3\0";
    assert_contains(read_points(BYTES(from_nowhere)).error, "damaged");
}

static void refusals_name_the_cause(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {PLY_TEXT "1 2 3\n", "ends after 1 of the 2 points"},
        {PLY_TEXT "1 2 3\n4 5\n", "line 9: the row is too short"},
        {PLY_TEXT "1 2 3 4\n", "line 8: the row is too long"},
        {PLY_TEXT "1 2 3\n4 five 6\n", "line 9: 'five' is not a number"},
        {PLY_TEXT "1 2 3\n4 5 6\n7 8 9\n", "line 10: more rows than the 2 points"},
        {"ply\nformat ascii 1.0\nelement vertex 1\n", "ends within its header"},
        {"ply\nformat ascii 1.0\nelement vertex -1\n", "line 3: '-1' is not a count"},
        {"ply\nformat ascii 1.0\nproperty float x\n", "before any element"},
        {"ply\nformat ascii 1.0\nelement vertex 1\nproperty real x\n", "'real' is not a type"},
        {"ply\nformat ascii 1.0\nelement vertex 1\nproperty float x\nend_header\n", "no field 'y'"},
        {"ply\nformat ascii 1.0\nend_header\n", "no 'element vertex'"},
        {"ply\nformat binary_little_endian 1.0\nelement vertex 9000000000000000\n" PLY_XYZ
         "end_header\n",
         "ends after 0 of the 9000000000000000 points"},
        {PCD_XYZ "WIDTH 2\nHEIGHT 2\nPOINTS 3\nDATA ascii\n", "not POINTS"},
        {PCD_XYZ "DATA ascii\n", "neither POINTS nor WIDTH"},
        {PCD_XYZ "COUNT 1 1\n", "2 values for 3 FIELDS"},
        {PCD_XYZ "COUNT 1 2 1\nPOINTS 1\nDATA ascii\n", "more than one 'y'"},
        {PCD_XYZ "SIZE 4 3 4\n", "a SIZE is 1, 2, 4 or 8"},
        {PCD_XYZ "POINTS 1\nDATA zipped\n", "not 'zipped'"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_contains(read_points(span_of(cases[i][0])).error, cases[i][1]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ply_as_text),
        cmocka_unit_test(ply_as_binary),
        cmocka_unit_test(pcd_as_text_and_binary),
        cmocka_unit_test(pcd_compressed),
        cmocka_unit_test(refusals_name_the_cause),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
