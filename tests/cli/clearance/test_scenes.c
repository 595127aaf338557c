#include "cli/clearance/crane.h"
#include "support/cases.h"

#include <sys/stat.h>

#define WITH_POST(rest) "{\"obstacles\": [" POST "], " rest "}"
#define LOAD "{\"name\": \"load\", \"link\": \"hook\", \"type\": \"sphere\", \"radius\": 0.25}"

static void obstacles_are_any_shapes(void **state) {
    (void)state;
    const outcome result =
        crane_swings("{\"description\": \"a tank\", \"obstacles\": [" POST
                     ", {\"type\": \"cylinder\", \"radius\":"
                     " 1.35, \"height\": 1, \"thickness\": 0.1, \"position\": [-0.1, 0, 0]}]}");
    assert_string_equal(text_at(json_line(assert_passes(result, 0.1, 1)), "obstacle"),
                        "obstacle 2");
}

/* The convex hull of these two walls would hold the whole crane. */
static void a_mesh_is_its_triangles(void **state) {
    (void)state;
    assert_int_equal(mkdir("cell", 0700), 0);
    write_text("cell/walls.obj", "v 1000 -9000 -9000\nv 1000 9000 -9000\nv 1000 0 9000\n"
                                 "v -4000 -9000 -9000\nv -4000 9000 -9000\nv -4000 0 9000\n"
                                 "f 1 2 3\nf 4 5 6\n");
    write_text("cell/scene.json", "{\"obstacles\": [{\"type\": \"mesh\", \"mesh\": \"walls.obj\", "
                                  "\"scale\": 0.001, \"position\": [0.5, 0, 0]}]}");
    assert_passes(
        axiquad(CRANE, "--scene", "cell/scene.json", "--trajectory", "swing.csv", "--json"), 0.4,
        1);
    assert_refused(crane_swings("{\"obstacles\": [{\"type\": \"mesh\", \"mesh\": \"gone.stl\"}]}"),
                   "obstacle 1", "gone.stl");
}

static void the_base_is_placed(void **state) {
    (void)state;
    assert_passes(
        crane_swings(WITH_POST("\"base\": {\"position\": [0.1, 0, 0], \"rpy\": [0, 0, -0.5]}")),
        0.2, 2);
    assert_refused(crane_swings(WITH_POST("\"base\": {\"positon\": [0, 0, 0]}")), "base",
                   "'position'");
}

static void shapes_are_attached(void **state) {
    (void)state;
    const outcome result = crane_swings(WITH_POST("\"attachments\": [" LOAD "]"));
    const json_t *answer = json_line(assert_passes(result, 0.15, 1));
    assert_string_equal(text_at(answer, "link"), "hook");
    assert_string_equal(text_at(answer, "attachment"), "load");
    assert_refused(
        crane_swings(WITH_POST("\n\"attachments\": [{\"type\": \"sphere\", \"radius\": 1,"
                               "\n\"link\": \"hock\"}]")),
        "line 3", "'hock'", "nearest is 'hook'");
    assert_refused(
        crane_swings(WITH_POST("\"attachments\": [{\"type\": \"sphere\", \"radius\": 1}]")),
        "'link' is missing");
    assert_refused(crane_swings("{\"obstacles\": [" LOAD "]}"), "'attachments'");
}

static void allowed_pairs_are_skipped(void **state) {
    (void)state;
    assert_passes(crane_swings(WITH_POST("\"allowed_pairs\": [[\"post\", \"hook\"]]")),
                  sqrt(2.5 + 1.5 * cos(1.5)) - 0.2, 4);
    assert_passes(crane_swings(WITH_POST("\"attachments\": [" LOAD "], "
                                         "\"allowed_pairs\": [[\"load\", \"post\"]]")),
                  0.3, 1);
    assert_refused(crane_swings(WITH_POST("\"allowed_pairs\": [\n[\"hook\", \"pots\"]]")), "line 2",
                   "'pots'", "nearest is 'post'");
    assert_refused(crane_swings(WITH_POST("\"allowed_pairs\": [\"hook\", \"post\"]")), "two names");
}

static void an_empty_scene_measures_nothing(void **state) {
    (void)state;
    const json_t *answer = json_line(crane_swings("{\"obstacles\": []}", "--report", "empty.html"));
    assert_true(json_is_null(json_object_get(answer, "clearance")));
    assert_true(json_is_null(json_object_get(answer, "link")));
    assert_contains(crane_swings_with("{\"obstacles\": []}", "--threads", "1").out, "Nothing to");
}

static void bad_scenes_are_refused(void **state) {
    (void)state;
    assert_refused(crane_swings("{\"obstacle\": []}"), "line 1", "did you mean 'obstacles'");
    assert_refused(crane_swings(WITH_POST("\n\"allowed\": []")), "line 2", "'allowed_pairs'");
    assert_refused(crane_swings("{}"), "'obstacles' is missing");
    assert_refused(crane_swings(POST), "{\"obstacles\"");
    assert_refused(crane_swings("[" POST "]"), "{\"obstacles\"");
    assert_refused(crane_swings("{\"obstacles\": " POST "}"), "must be a list");
    assert_refused(crane_swings("{\"obstacles\": [7]}"), "obstacle 1", "JSON object");
    assert_refused(crane_swings("{\"obstacles\": [" POST ",\n{\"name\": \"pin\", \"type\": "
                                "\"sphere\",\n\"radius\": -1}]}"),
                   "line 3", "obstacle 2, 'pin'", "radius");
    assert_refused(
        crane_swings("{\"obstacles\": [{\"type\": \"equation\", \"equation\": \"x^2+y^2=z\"}]}"),
        "unbounded");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(obstacles_are_any_shapes),
        cmocka_unit_test(a_mesh_is_its_triangles),
        cmocka_unit_test(the_base_is_placed),
        cmocka_unit_test(shapes_are_attached),
        cmocka_unit_test(allowed_pairs_are_skipped),
        cmocka_unit_test(an_empty_scene_measures_nothing),
        cmocka_unit_test(bad_scenes_are_refused),
    };
    return cmocka_run_group_tests(tests, crane_enter, scratch_leave);
}
