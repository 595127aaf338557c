/* The forms and keys of a SHAPE. The expected distances are worked out by hand. */
#include "cli/support/run.h"
#include "shapes/measure.h"

#include <sys/stat.h>

static const model_rules ANY = {.surfaces = true};

static void check_distance(const char *shape, aq_vec3 point, double expected) {
    messages log = {0};
    model made;
    if (!model_from_argument(shape, NULL, &ANY, &made, &log)) fail_msg("%s: %s", shape, log.error);
    const aq_proximity one = model_nearest(&made, point);
    aq_proximity batch;
    double distance = NAN;
    model_distances(&made, &point, 1, &distance);
    model_proximities(&made, &point, 1, &batch);
    assert_near(one.distance, expected, 1e-9);
    assert_near(distance, expected, 1e-9);
    assert_vec3_near(vec3_along(one.point, one.distance, one.normal), point, 1e-9);
    assert_vec3_near(vec3_along(batch.point, batch.distance, batch.normal), point, 1e-9);
    model_free(&made);
    messages_free(&log);
}

static void check_refusal(const char *shape, const char *cause) {
    messages log = {0};
    model made;
    if (model_from_argument(shape, NULL, &ANY, &made, &log)) fail_msg("%s passes", shape);
    assert_contains(log.error, cause);
    model_free(&made);
    messages_free(&log);
}

static void every_type(void **state) {
    (void)state;
    const aq_vec3 above = {0, 0, 5};
    check_distance("sphere radius=2", above, 3);
    check_distance("spheroid radius=1 polar_radius=4", above, 1);
    check_distance("cylinder radius=1 height=4", above, 3);
    check_distance("cone radius=1 height=2 top_radius=3", vec3(3, 0, 2), 1);
    check_distance("paraboloid radius=1 height=2", above, 3);
    check_distance("hyperboloid_one_sheet a=2 c=1 z=-1,1", vec3(2.25, 0, 0), 0.25);
    check_distance("hyperboloid_two_sheets a=1 c=2 z=0,3", vec3(0, 0, 0), 2);
    check_distance("equation equation=x^2+y^2=4(z-1) z=0,2", above, 2);
    check_distance("box size=1,2,6", above, 2);
    check_distance("capsule radius=1 height=2", above, 3);
    check_distance("hull points=0,0,0; 1,0,0; 0,1,0; 0,0,2", above, 3);
    check_distance("hull points=[[0, 0, 1], [1, 0, 0]] scale=4", above, 1);
}

static void cuts_shells_and_poses(void **state) {
    (void)state;
    const aq_vec3 origin = {0, 0, 0};
    check_distance("sphere radius=2 z=-9,-1", origin, 1);
    check_distance("cylinder radius=3 height=2 thickness=0.5", origin, 2.75);
    check_distance("cylinder radius=3 height=2 thickness=0.5 caps=top", vec3(0, 0, 0.5), 0.25);
    check_distance("cylinder radius=3 height=2 thickness=0.5 caps=bottom", vec3(0, 0, 0.5), 1.25);
    check_distance("equation equation='x^2 + y^2 + z^2 = 4' thickness=1", origin, 1.5);
    /* Each turns the apex from +z to +x. */
    const aq_vec3 beside = {5, 0, 1};
    check_distance("cone radius=1 height=2 position=1,0,1 rpy=0,1.5707963267948966,0", beside, 3);
    check_distance("cone radius=1 height=2 position=1,0,1 quaternion_wxyz=3,0,3,0", beside, 3);
    check_distance("cone radius=1 height=2 position=1,0,1 quaternion_xyzw=0,3,0,3", beside, 3);
    check_distance("equation equation=x^2+y^2=-z position=1,0,1 quaternion_wxyz=1,0,1,0", beside,
                   4);
}

static void every_form(void **state) {
    (void)state;
    check_distance("cylinder radius=1, position=0,0,1, height=2", vec3(0, 0, 5), 3);
    check_distance("{x^2 + y^2}/4 + z^2 = 1", vec3(3, 0, 0), 1);
    check_distance("equation equation=x^2 + y^2 - z = 1 z=0,2", vec3(0, 0, 5), 4);
    check_distance("hull points=0,0,0,1,0,0,0,0,2", vec3(0, 0, 5), 3);
    check_distance("sqrt 4 x^2 + 2y^2 = 8", vec3(5, 0, 0), 3);
    const aq_vec3 origin = {0, 0, 0};
    const char *json = "{\"type\": \"sphere\", \"radius\": 1, \"position\": [0, 3, 0]}";
    check_distance(json, origin, 2);
    check_distance("  sphere  position = [0, −3, 0]  name=\"a b=c\" radius=1 ", origin, 2);
    check_distance("x^2 + (y-3)^2 + z^2 = 1", origin, 2);
    check_distance("1 1 1 0 0 0 0 -6 0 8", origin, 2);
    check_distance("{\"type\": \"equation\", \"equation\": [1, 1, 1, 0, 0, 0, 0, -6, 0, 8.75]}",
                   origin, 2.5);
    write_text("ball.JSON", json);
    check_distance("ball.JSON", origin, 2);
    write_text("ball.txt", json);
    check_distance("ball.txt", origin, 2);
    write_text("windows.json", "\xEF\xBB\xBF{\"type\": \"sphere\",\r\n\"radius\": 1}\r\n");
    check_distance("windows.json", origin, -1);
    assert_contains(assert_done(axiquad_reading(json, "distance", "-", "--point", "0,0,0")).out,
                    "distance      2\n");
    assert_contains(assert_done(axiquad_reading("sphere radius=3\n", "pair", "-", json)).out,
                    "distance      -1\n");
}

static void a_code_page_is_decoded_and_told(void **state) {
    (void)state;
    write_text("old.json", "{\"type\": \"sphere\", \"radius\": 1,\n\"name\": \"B\xE4lle \x80\"}");
    messages log = {0};
    model made;
    assert_true(model_from_argument("old.json", NULL, &ANY, &made, &log));
    assert_string_equal(made.name, "Bälle €");
    assert_contains(buffer_text(&log.notes), "old.json, line 2: the text is not UTF-8");
    model_free(&made);
    messages_free(&log);
}

static void a_mesh_is_sought_beside_the_file_that_names_it(void **state) {
    (void)state;
    assert_int_equal(mkdir("parts", 0700), 0);
    write_text("parts/wedge.obj",
               "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 2 3\nf 1 2 4\nf 2 3 4\n");
    write_text("parts/hull.json", "{\"type\": \"hull\", \"mesh\": \"wedge.obj\", \"scale\": 2}");
#ifdef AXIQUAD_ROBOT
    check_distance("parts/hull.json", vec3(0, 0, 5), 3);
    check_distance("hull mesh=parts/wedge.obj scale=1,1,3 position=0,0,1", vec3(0, 0, 5), 1);
    check_refusal("hull mesh=wedge.obj", "wedge.obj");
#else
    check_refusal("parts/hull.json", "parts/wedge.obj");
#endif
    check_refusal("mesh mesh=parts/wedge.obj", "obstacle in a scene");
}

static void refusals_name_the_cause(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"sphere radus=1", "unknown key 'radus'; did you mean 'radius'?"},
        {"sphere r=1", "radius"},
        {"sphere 1", "expected KEY=VALUE"},
        {"cone,radius=1,height=2", "expected KEY=VALUE"},
        {"x^2 + y^2 = 4z z=0,1", "an equation is cut as in"},
        {"cylnder radius=1", "did you mean 'cylinder'?"},
        {"cone radius=1", "'height' is missing"},
        {"cone radius=-1 height=2", "radius must be positive and finite, not -1"},
        {"cone radius=nan height=2", "'radius' must be a finite number"},
        {"cone radius=1,5 height=2", "'radius' must be a finite number"},
        {"cone radius=1 radius=2", "'radius' twice"},
        {"cone radius", "KEY=VALUE"},
        {"sphere radius=1e99", "lengths lie between"},
        {"sphere radius=1 z=2,3", "keeps nothing"},
        {"sphere radius=1 z=0.5,0", "0.5 is above 0"},
        {"{\"type\": \"equation\", \"equation\": [1, 1, 1]}", "list of 10"},
        {"sphere radius=1 caps=top", "thickness"},
        {"sphere radius=1 thickness=0", "thickness must be positive"},
        {"sphere radius=1 thickness=1 caps=lid", "none, bottom, top, both"},
        {"sphere radius=1 position=1,2", "list of 3"},
        {"sphere radius=1 rpy=0,0,0 quaternion_wxyz=1,0,0,0", "both give the rotation"},
        {"sphere radius=1 quaternion_xyzw=0,0,0,0", "zero"},
        {"box size=1,1,1 thickness=0.1", "for quadrics"},
        {"hyperboloid_one_sheet a=1 c=1", "unbounded"},
        {"hyperboloid_two_sheets a=1 c=1 z=-2,2", "both sheets"},
        {"equation equation=x^2+y^2=1 thickness=0.1", "unbounded"},
        {"hull", "'points' or 'mesh'"},
        {"hull points=0,0,0,1", "point 2"},
        {"hull points=0,0,0; 1,0; 0,1,0,0; 0,0,1", "point 2"},
        {"hull points=[[0,0], [1,0], [0,1]]", "point 1"},
        {"hull points=(0,0) (1,0) (0,1)", "point 1"},
        {"{\"typ\": \"box\"}", "did you mean 'type'?"},
        {"{\"radius\": 1}", "'type' is missing"},
        {"{\"obstacles\": []}", "a scene"},
        {"[{\"type\": \"sphere\"}]", "a JSON object"},
        {"{\"type\": \"sphere\", \"radius\": \"1\"}", "not \"1\""},
        {"{\"type\": \"sphere\", \"radius\": NaN}", "finite"},
        {"{\"type\": \"sphere\", \"radius\": 1,}", "remove the comma"},
        {"{\"type\": \"sphere\", \"radius\": 1, \"radius\": 2}", "duplicate"},
        {"{“type”: 1}", "straight double quotes"},
        {"{\"\\u001b[2J\": 1}", "'?[2J'"},
        {"absent.json", "absent.json: cannot open it"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) check_refusal(cases[i][0], cases[i][1]);
    assert_refused(axiquad("classify", " "), "error: the equation is empty");

    buffer endless = {0};
    buffer_append_text(&endless, "hull points=0,0,0");
    while (endless.length <= MAX_LINE_BYTES) buffer_append_text(&endless, ";1,2,3");
    check_refusal(buffer_text(&endless), "longer than the limit of 1 MiB");
    buffer_free(&endless);
}

static void the_search_for_a_tolerance_tells_what_it_changed(void **state) {
    (void)state;
    /* Semi-axes of 100 and 60 across the axis. */
    const char *flat = "x^2/100^2 + y^2/60^2 + z^2/0.5^2 = 1";
    assert_contains(assert_done(axiquad("distance", flat, "--point", "0,0,1")).err,
                    "'oblate_spheroid'; its section is made round, though it is 1.667 times");
    const char *turned = "(x+y)^2/2/100^2 + (x-y)^2/2/50^2 + z^2/0.5^2 = 1";
    assert_contains(assert_done(axiquad("classify", turned)).err, "it is 2 times as long");
    assert_contains(assert_done(axiquad("classify", "x^2 + 1.0001y^2 + 2z^2 = 1")).err,
                    "taken as 'oblate_spheroid'\n");

    assert_contains(assert_done(axiquad("classify", "x^2/9 + 0.111111y^2 - (z-200)^2/16 = 1")).err,
                    "taken as 'cone'; tolerance 1e-06 would give 'hyperboloid_one_sheet'");
    assert_refused(axiquad("pair", "x^2/9 + 0.111111y^2 + z^2/400^2 = 1", "sphere radius=1"),
                   "a whole cylinder is unbounded", "would give 'prolate_spheroid'");
}

static void refusals_name_the_line(void **state) {
    (void)state;
    write_text("bad.json",
               "{\r\"name\": \"a \\\": [\",\r\"type\": \"cone\",\r\"position\": [1,\r2, 3],"
               "\r\"radius\": 1,\r\"height\": -2}");
    assert_refused(axiquad("pair", "bad.json", "bad.json"), "bad.json, line 7: height must be");
    write_text("bad.json", "{\"type\": \"hull\", \"points\": [\n[0, 0, 0],\n[1, true, 0]]}");
    check_refusal("bad.json", "bad.json, line 3: point 2");
    write_text("bad.json", "\n{\"type\": \"cone\"\n\"radius\": 1}");
    check_refusal("bad.json", "bad.json, line 3: not valid JSON");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_type),
        cmocka_unit_test(cuts_shells_and_poses),
        cmocka_unit_test(every_form),
        cmocka_unit_test(a_code_page_is_decoded_and_told),
        cmocka_unit_test(a_mesh_is_sought_beside_the_file_that_names_it),
        cmocka_unit_test(refusals_name_the_cause),
        cmocka_unit_test(the_search_for_a_tolerance_tells_what_it_changed),
        cmocka_unit_test(refusals_name_the_line),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
