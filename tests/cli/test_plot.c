/* The pictures, checked by the pixels that they hold. */
#include "cli/support/run.h"
#include "plot/field.h"

#include <stdlib.h>
#include <string.h>

/* The pixels of a PNG that have one colour: how many, and the box round them. */
typedef struct patch {
    size_t count;
    extent box;
} patch;

static patch find_patch(const char *path, colour ink, double right_limit) {
    cairo_surface_t *image = cairo_image_surface_create_from_png(path);
    assert_int_equal(cairo_surface_status(image), CAIRO_STATUS_SUCCESS);
    const int stride = cairo_image_surface_get_stride(image);
    patch found = {0, EMPTY_EXTENT};
    for (int y = 0; y < cairo_image_surface_get_height(image); y++) {
        const unsigned char *row = cairo_image_surface_get_data(image) + (ptrdiff_t)y * stride;
        for (int x = 0; x < right_limit * cairo_image_surface_get_width(image); x++) {
            uint32_t pixel;
            memcpy(&pixel, row + (ptrdiff_t)4 * x, 4);
            const aq_vec3 seen = vec3(pixel >> 16 & 255, pixel >> 8 & 255, pixel & 255);
            if (vec3_distance(seen, vec3_scale(vec3(ink.red, ink.green, ink.blue), 255)) > 2)
                continue;
            found.count++;
            extent_include(&found.box, (vec2){x, y});
        }
    }
    cairo_surface_destroy(image);
    return found;
}

static void a_section_has_the_shapes_proportions(void **state) {
    (void)state;
    const double left_of_legend = 0.74;
    assert_done(
        axiquad("distance", "x^2/4 + y^2 + z^2/4 = 1", "--point", "0,0,3", "--plot", "a.PNG"));
    const patch inside = find_patch("a.PNG", PALE_BLUE, left_of_legend);
    const double width = inside.box.high.x - inside.box.low.x;
    const double height = inside.box.high.y - inside.box.low.y;
    assert_near(width / height, 2, 0.05);
    assert_near((double)inside.count / (width * height), AQ_PI / 4, 0.08);

    /* The way to the nearest point starts at the equator, and is a quarter as long as the width. */
    const patch way = find_patch("a.PNG", RED, left_of_legend);
    assert_near(way.box.high.x - inside.box.high.x, width / 4, 0.03 * width);
}

static void a_long_pipe_shows_its_walls(void **state) {
    (void)state;
    assert_done(axiquad("distance", "cylinder radius=0.01 height=4 thickness=0.002", "--point",
                        "0.005,0,1", "--plot", "pipe.png"));
    const patch walls = find_patch("pipe.png", PALE_BLUE, 0.74);
    assert_true(walls.box.high.x - walls.box.low.x > 200);
}

static void points_take_the_colour_of_their_side(void **state) {
    (void)state;
    assert_done(axiquad_reading("0,0,0\n3,0,0\nnan,0,0\n", "distance", "box size=2,2,2", "--points",
                                "-", "--plot", "b.png"));
    const patch deepest = find_patch("b.png", (colour){0.12, 0.22, 0.56}, 0.45);
    const patch farthest = find_patch("b.png", (colour){0.62, 0.05, 0.13}, 0.45);
    assert_true(deepest.count > 20 && farthest.count > 20);
    assert_true(deepest.box.high.x + 200 < farthest.box.low.x);
}

static void check_svg(const char *path) {
    char *text = read_text(path);
    assert_contains(text, "</svg>");
    assert_null(strstr(text, "<script"));
    assert_null(strstr(text, "nan"));
    free(text);
}

static void odd_input_still_gives_a_picture(void **state) {
    (void)state;
    const char *const cases[][2] = {{"sphere radius=0 name=<script>&\xFF", "0,0,0"},
                                    {"sphere radius=1 name=\xEF\xBF\xBF\xEF\xB7\x90", "0,0,0"},
                                    {"x^2 + y^2 = z^2", "0,0,0"},
                                    {"cylinder radius=1e-20 height=1", "1e100,0,1e100"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_done(axiquad("distance", cases[i][0], "--point", cases[i][1], "--plot", "c.svg"));
        check_svg("c.svg");
    }
    const char *const files[] = {"x,y,z\n", "1e308,0,0\n-1e308,1e-300,0\n"};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        assert_done(
            axiquad_reading(files[i], "distance", "x^2+y^2=1", "--points", "-", "--plot", "d.svg"));
        check_svg("d.svg");
    }
    assert_refused(axiquad("distance", "x^2+y^2=1", "--point", "0,0,0", "--plot", "e.gif"), ".svg");
}

static void the_sample_is_even_and_keeps_the_extremes(void **state) {
    (void)state;
    static point_sample sample;
    enum { TOTAL = 10 * SAMPLE_SIZE };
    for (int i = 0; i < TOTAL; i++) sample_add(&sample, &(aq_vec3){i, 0, 0}, &(double){i}, 1);
    assert_int_equal(sample.count, SAMPLE_SIZE);
    assert_true(sample.least.distance == 0 && sample.greatest.distance == TOTAL - 1);
    int tenths[10] = {0};
    for (size_t i = 0; i < sample.count; i++)
        tenths[(int)sample.points[i].distance / SAMPLE_SIZE]++;
    for (int i = 0; i < 10; i++) assert_near(tenths[i], SAMPLE_SIZE / 10.0, 200);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_section_has_the_shapes_proportions),
        cmocka_unit_test(a_long_pipe_shows_its_walls),
        cmocka_unit_test(points_take_the_colour_of_their_side),
        cmocka_unit_test(odd_input_still_gives_a_picture),
        cmocka_unit_test(the_sample_is_even_and_keeps_the_extremes),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
