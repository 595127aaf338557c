/* The same two points, as people and programs save them. */
#include "cli/support/reading.h"
#include "table/table.h"

#include <iconv.h>
#include <string.h>

#define MANY "1 2 3 4 5 6 7 8 9 8 7 6 5 4 3 2 1"
#define EXPECTED "1.5 -2 0.25|40 5.5 -6"

static void every_dialect_gives_the_same_points(void **state) {
    (void)state;
    static const char *const files[] = {
        "x,y,z\n1.5,-2,0.25\n40,5.5,-6\n",
        "1.5,-2,0.25\n40,5.5,-6",
        "\xEF\xBB\xBFx,y,z\r\n1.5,-2,0.25\r\n40,5.5,-6\r\n\x1A",
        "x,y,z\r1.5,-2,0.25\r40,5.5,-6\r",
        "x;y;z\n1,5;-2;0,25\n40;5,5;-6\n",
        "1,5;-2;0,25\n40;5,5;-6\n",
        "1,5 -2 0,25\n40 5,5 -6\n",
        "1,5\t-2\t0,25\n40\t5,5\t-6\n",
        "x,y,z\n\"1,5\",-2,\"0,25\"\n40,\"5,5\",-6\n",
        "sep=;\nx;y;z\n1.5;-2;.25\n4E1;+5.5;−6.\n",
        "   1.5   -2  0.25\n\t40 \t5.5  -6  \n",

        "x\t\ty\t\tz\n1.5\t-2\t\t0.25\n40\t\t5.5\t-6\n",
        "1.5, -2, 0.25,\n40 , 5.5 , -6,\n,,,\n",
        "\"X\",\"Y\",\"Z\"\n\"1.5\",\"-2\",\"0.25\"\n\n  \n\"40\", \"5.5\", \"-6\"\n",
        "id,Z,note,y,X\n1,0.25,\"a, \"\"b\"\"\nc\",-2,1.5\n2,-6,5\" pipe \xE9,5.5,40\n",
        "Scan of a bowl, 2024\nPoints,2\n\nx,y,z\n1.5,-2,0.25\n# again\n40,5.5,-6 # last\n",
        "The x y z of it\nposition,,\nx,y,z\n1.5,-2,0.25\n40,5.5,-6\n",
        "x [m] y [m] z [m]\n1.5 -2 0.25\n40 5.5 -6\n",
        "1.5 -2 0.25\t# first\n40 5.5 -6\t# second\n",
        "x (m),y (m),z (m)\n1.5,-2,0.25\n40,5.5,-6\n",
        "x,y,z\nm,m,m\n1.5,-2,0.25\n40,5.5,-6\n",
        "# all in mm\n1.5 -2 0.25\n40 5.5 -6\n",
        "# z,y,x\n0.25 -2 1.5\n-6 5.5 40\n",
        "# columns: z y x\n0.25 -2 1.5\n-6 5.5 40\n",
        "########\n#### 2 points\n########,,\n1.5,-2,0.25\n40,5.5,-6\n",
        "//Z,Y,X,R\n0.25,-2,1.5,9\n-6,5.5,40,9\n",
        "%z,y,x\n0.25,-2,1.5\n-6,5.5,40\n",
        "#,x,y,z\n1,1.5,-2,0.25\n2,40,5.5,-6\n",
        "x,y,z\n1.5,-2,0.25\n\xEF\xBB\xBFx,y,z\n40,5.5,-6\n",
        "```\n| x | y | z |\n|---|--:|---|\n| 1.5 | -2 | 0.25 |\n| 40 | 5.5 | -6 |\n```\n",
        "2\r\n1.5 -2 0.25\r\n40 5.5 -6\r\n",
        "//Z Y X R\n2\n0.25 -2 1.5 9\n-6 5.5 40 9\n",
        "2024\nx,y,z\n1.5,-2,0.25\n40,5.5,-6\n",
        "  0.15D+01 -0.20d+01  0.25D+00\n  0.40D+02  0.55D+01 -60.0D-01\n",
        "1\n1.5 -2 0.25\n1\n40 5.5 -6\n",
        "#NOTE! Not to scale\n1.5 -2 0.25\n#WHY?\n40 5.5 -6\n",
        "x,y,z,nx,ny,nz\n1.5,-2,0.25,0,0,1\n40,5.5,-6,0,0,1\n",
    };
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        const reading result = read_points(span_of(files[i]));
        if (*result.error || *result.notes || strcmp(result.points, EXPECTED) != 0)
            fail_msg("%s\ngives %s %s %s", files[i], result.points, result.error, result.notes);
    }
}

static void what_is_assumed_is_told(void **state) {
    (void)state;
    static const char *const cases[][3] = {
        {"1 2 3 200\n", "1 2 3", "the first three are taken"},
        {",0,1,2\n0,4.5,5,6\n1,7,8,9\n", "4.5 5 6|7 8 9", "the three after the index"},
        {"0,1,2\n4.5,5,6\n", "0 1 2|4.5 5 6", "line 1: this row is taken as a point"},
        {"1\t\t2\t\t3\n", "1 2 3", "a run of tabs"},
        {"A scan\n1,2,3\n", "1 2 3", "line 2: the numbers begin here"},
        {"Scan 1\n1 2 3\n4 5 6\n", "1 2 3|4 5 6", "line 2: the numbers begin here"},
        {"Scan 1\nRun 2 of 9\n1\t2\t3\n4\t5\t6\n", "1 2 3|4 5 6", "line 3: the numbers begin"},
        {"Bowl scan 2024\n1 2 3\n4 5 6\n", "1 2 3|4 5 6", "line 2: the numbers begin here"},
        {"# z y x are not in this order\n1 2 3\n", "1 2 3", "line 1: this comment names columns"},
        {"# A scan\n# z y x in mm\n1 2 3\n", "1 2 3", "line 2: this comment names columns"},
        {"t,pos.z,pos.y,pos.x\n0,3,2,1\n", "1 2 3", "'pos.x', 'pos.y' and 'pos.z' are taken"},
        {"nx,ny,nz,px,py,pz\n0,0,1,1,2,3\n", "1 2 3", "'px', 'py' and 'pz' are taken"},
        {"x [mm],y [mm],z [mm]\n1,2,3\n", "1 2 3", "'mm' and are not converted"},
        {"x;y;z\n[\xB5m];[\xB5m];[\xB5m]\n1;2;3\n", "1 2 3", "'µm'"},
        {"# x y z\n# mm mm mm\n1 2 3\n", "1 2 3", "'mm' and are not converted"},
        {"1,234;2;3\n", "1.234 2 3", "the comma in '1,234' is taken as the decimal mark"},
        {"1.500;2;3\n", "1.5 2 3", "the point in '1.500' is taken as the decimal mark"},
        {"x y z\na 1 2 3\n", "1 2 3", "line 1: the rows have one cell more than the header"},
        {"0 1 1 9\n1 1 1 9\n2 1 1 9\n", "0 1 1|1 1 1|2 1 1", "the first three are taken"},
        {"id,x,y,z\na,1,2,3\n#b,4,5,6\n", "1 2 3", "line 3: this line"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_contains(assert_points(read_points(span_of(cases[i][0])), cases[i][1]).notes,
                        cases[i][2]);
}

static void what_is_wrong_or_ambiguous_is_refused(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"", "points: it is empty"},
        {"hello\nworld\n", "line 2: found no header"},
        {"1,2,3\n\n4,5\n", "line 3: the row is too short"},
        {"1,2\n4,5,6\n", "line 1: the row is too short"},
        {"1 2\n4 5 6\n", "line 1: the row is too short"},
        {"3\n1 2 3\n4 5 6\n", "line 1: the row is too short, or else it counts 3 rows"},
        {"P1,1,2,3\n", "line 1: 'P1' in column 1 is not a number; if it is a label"},
        {"1,2,3\n1.#IND5,2,3\n", "line 2: '1.#IND5'"},
        {"x,y,z,i\n1,2,77\n", "line 2: the row is too short"},
        {"x,y,z\n1,5,2,5,3,5\n", "line 2: the row is too long"},
        {"1,2,3\n4,5,6,7\n", "line 2: the row is too long"},
        {"1,2,abc\n4,5,6\n", "line 1: 'abc' in column 3 is not a number"},
        {"x,y,z\r\n1,2,3\r\n4,5m,6\r\n", "line 3: '5m' in column 'y'"},
        {"x,y,z\n#DIV/0!,2,3\n", "'#DIV/0!'"},
        {"x;y;z\n1;2;3\n#WERT!;#WERT!;#WERT!\n", "line 3: '#WERT!'"},
        {"1\t2\t3\n#¿NOMBRE?\t2\t3\n", "line 2: '#¿NOMBRE?'"},
        {"x,y,z\n1,2,3\n########,5,6\n", "line 3: '########' in column 'x'"},
        {"1\t2\t3\n#####\t#####\t#####\n", "line 2: '#####'"},
        {"abc 2 3\n4 5 6\n", "line 1: 'abc' in column 1"},
        {"X,Y,Elevation,SigmaX,SigmaY,SigmaZ\n1,2,3,4,5,6\n", "no column 'z'"},
        {"1D5,2,3\n", "'1D5' in column 1 is not a number"},
        {"0,1.5,2,3\n1,4,5,6\n2,7,8,9\n", "line 1: column 1 seems to number the rows"},
        {"101,1.5,2,3,tree\n102,4,5,6,wall\n103,7,8,9,wall\n", "column 1 seems to number the rows"},
        {"Nx,Ny,Nz,east,north,up\n0,0,1,1,2,3\n", "no column 'x'"},
        {"v 1 2 3\nv 4 5 6\nv 7 8 0\nf 1 2 3\n", "this seems to be a mesh"},
        {"\"V1\" \"V2\" \"V3\"\n\"1\" 4 5 6\n", "no column 'x' among '', 'V1', 'V2', 'V3'"},
        {"x,y,z\n1,5,2,3\n2,5,2,3\n3,5,2,3\n", "line 2: the row is too long"},
        {"x,y,z\n\"1\",\"2\",\"3\",\"4\"\n", "line 2: the row is too long"},
        {"x y z\n7 1 2 3\n", "if the first is an index, give it a name"},
        {"1\n1 2 3\n2\n4 5 6\n", "line 3: the row is too short, or else it counts 2 rows"},
        {MANY "\n" MANY "\n" MANY, "three rows of 17 numbers seem to be all x"},
        {"[{\"x\":1,\"y\":2,\"z\":3}]", "save the JSON as CSV"},
        {"x,y,z\n\"1,234.5\",2,3\n", "thousands separators"},
        {"x,y,z\n\"1,234\",2,3\n", "ambiguous: give --decimal-comma"},
        {"1,234\t2\t3\n", "ambiguous"},
        {"1.234;2;3\n1,5;2;3\n", "line 2: '1,5' in column 1 has another decimal mark than line 1"},
        {"x,y,height\n1,2,3\n", "no column 'z' among 'x', 'y', 'height'"},
        {"lat,lon,h\n1,2,3\n", "--columns"},
        {"x,y,z,X\n1,2,3,4\n", "columns 1 and 4 are both named 'x'"},
        {"px,py,pz,vx,vy,vz\n1,2,3,4,5,6\n", "x could be 'px' or 'vx'"},
        {"x [m],y [m],z [mm]\n1,2,3\n", "one unit"},
        {"id,x,y,z\na,1,2,3\nTotal,1,2,3\n", "line 3: 'Total' begins a row of totals"},
        {"x,y,z,n\n1,2,3,\"a\n4,5,6,b\n", "line 2: a quote opens here"},
        {"1,2,3\nx,y,z\n4,5,6\n", "line 2: 'x'"},
        {"# x y z\n1 2 3\n# z y x\n6 5 4\n", "line 3: this header differs"},
        {"PK\3\4", "workbook"},
        {"\x1F\x8B", "gzip"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_contains(read_points(span_of(cases[i][0])).error, cases[i][1]);
}

static void missing_values_keep_their_rows(void **state) {
    (void)state;
    assert_points(read_points(span_of("1,2,\nn/a,NaN,-inf\n#N/A,,3\n4,5,6\n")),
                  "1 2 nan|nan nan -inf|nan nan 3|4 5 6");
    assert_points(read_points(span_of("1\t\t3\n4\t5\t6\n")), "1 nan 3|4 5 6");
    assert_points(read_points(span_of("x\ty\tz\n\t2\t3\n")), "nan 2 3");
    assert_points(read_points(span_of("1.#IND00 1.#QNAN0e+000 -1.#INF00\n")), "nan nan -inf");
    assert_points(read_points(span_of("x;y;z\n#NV;2;3\n#N/D;#N/D;#N/D\n")), "nan 2 3|nan nan nan");
    assert_points(read_points(span_of(",,3\n4,5,6\n")), "nan nan 3|4 5 6");
    assert_points(read_points(span_of("x,y,z\n")), "");
}

static void options_settle_what_the_file_does_not(void **state) {
    (void)state;
    const span named = span_of("A title\nnorth,up [m],east\n2,3,1\n");
    assert_points(read_points_with(named, (point_options){.columns = "East, north,up"}), "1 2 3");
    assert_points(read_points_with(named, (point_options){.columns = "3,1,2"}), "1 2 3");
    assert_points(
        read_points_with(span_of(",0,1,2\n0,3,2,1\n"), (point_options){.columns = "4,3,2"}),
        "1 2 3");
    const span bare = span_of("a 1,234 2 3\n");
    assert_points(read_points_with(bare, (point_options){"2,3,4", true}), "1.234 2 3");
    assert_contains(read_points_with(bare, (point_options){"2,3,5", true}).error, "from 1 to 4");
    assert_contains(read_points_with(bare, (point_options){"2,3", true}).error, "three names");
    const point_options commas = {.decimal_comma = true};
    assert_contains(read_points_with(span_of("1,5, 2,5, 3,5\n"), commas).error, "cannot part");
    assert_points(read_points_with(span_of("1,2,3\n\"1,234\",2,3\n"), commas), "1 2 3|1.234 2 3");
}

/* Long enough for lines, CRLFs and surrogate pairs to straddle the blocks that are read. */
static void long_files_in_every_encoding(void **state) {
    (void)state;
    buffer text = {0}, expected = {0}, encoded = {0};
    buffer_append_text(&text, "\xEF\xBB\xBFx;y;z;label\r\n");
    for (int i = 0; i < 12000; i++) {
        /* The first decimal mark comes long after the look ahead. */
        buffer_format(&text, "%d;%s;3;😀😀\r\n", i, i < 5000 ? "2" : "2,5");
        buffer_format(&expected, "%s%d %s 3", i ? "|" : "", i, i < 5000 ? "2" : "2.5");
    }
    buffer_append_text(&text, "1;2\r\n");
    const char *const encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-16LE"};
    for (size_t i = 0; i < COUNT_OF(encodings); i++) {
        const size_t skipped_mark = i == 4 ? 3 : 0;
        size_t left = text.length - skipped_mark, room = 4 * left;
        char *from = text.bytes + skipped_mark, *to = buffer_room(&encoded, room);
        iconv_t encoder = iconv_open(encodings[i], "UTF-8");
        assert_int_equal(iconv(encoder, &from, &left, &to, &room), 0);
        iconv_close(encoder);
        const reading result = read_points((span){encoded.bytes, to});
        assert_true(strcmp(result.points, buffer_text(&expected)) == 0);
        assert_contains(result.error, "line 12002: the row is too short");
        if (i) assert_contains(read_points((span){encoded.bytes, to - 1}).error, "breaks off");
    }
    buffer_free(&text);
    buffer_free(&expected);
    buffer_free(&encoded);
}

static void any_number_of_comments_may_come_first(void **state) {
    (void)state;
    buffer text = {0};
    for (int count = 997; count < 2500; count += count < 1001 ? 1 : 1400) {
        text.length = 0;
        for (int i = 0; i < count; i++) buffer_append_text(&text, "# a licence\n");
        buffer_append_text(&text, "# z,y,x\n3,2,1\n");
        assert_points(read_points(span_of_buffer(&text)), "1 2 3");
    }
    buffer_free(&text);
}

static void cells_keep_their_text(void **state) {
    (void)state;
    write_text("stamps.csv", "time [ns],q[0]\n1700000000123456789,\n");
    messages log = {0};
    source *input = source_open("stamps.csv", &log);
    table *rows = table_open(input, &(table_options){0}, &log);
    assert_non_null(rows);
    assert_string_equal(table_columns(rows)->columns[0].unit, "ns");
    assert_string_equal(table_columns(rows)->columns[1].name, "q[0]");
    assert_true(table_next(rows));
    assert_true(span_is(table_cell(rows, 0), "1700000000123456789"));
    assert_true(span_is_empty(table_cell(rows, 1)));
    assert_false(table_next(rows) || log.failed);
    table_close(rows);
    source_close(input);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_dialect_gives_the_same_points),
        cmocka_unit_test(what_is_assumed_is_told),
        cmocka_unit_test(what_is_wrong_or_ambiguous_is_refused),
        cmocka_unit_test(missing_values_keep_their_rows),
        cmocka_unit_test(options_settle_what_the_file_does_not),
        cmocka_unit_test(long_files_in_every_encoding),
        cmocka_unit_test(any_number_of_comments_may_come_first),
        cmocka_unit_test(cells_keep_their_text),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
