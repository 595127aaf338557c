/* DAE files in the forms that COLLADA allows. Each is one mesh with some pieces changed. */
#include "fixtures.h"

#include <stdio.h>

#define OR(piece, otherwise) ((piece) ? (piece) : (otherwise))
#define PARAM(name) "<param name='" name "' type='float'/>"
#define UNNAMED "<param type='float'/>"
#define XYZ PARAM("X") PARAM("Y") PARAM("Z")
#define UNIT(metres) "<asset><unit meter='" metres "'/></asset>"
#define VERTEX "<input semantic='VERTEX' source='#v' offset='0'/>"
#define SHOWN "<instance_geometry url='#g'/>"

/* With every piece NULL, two triangles whose box runs from the origin to (1, 2, 3). */
typedef struct pieces {
    const char *asset, *geometry_asset, *numbers, *accessor, *params, *faces, *library, *node;
} pieces;

static aq_status load(const pieces *file, aq_mesh *mesh, aq_error *error) {
    const char *numbers = OR(file->numbers, "0 0 0  1 0 0  0 2 0  1 2 3");
    size_t count = 0;
    for (const char *at = numbers; *at; at++) count += *at != ' ' && (at[1] == ' ' || !at[1]);
    char text[4096];
    snprintf(text, sizeof text,
             "<COLLADA>%s<library_geometries><geometry id='g'>%s<mesh><source id='p'>"
             "<float_array id='a' count='%zu'>%s</float_array><technique_common>"
             "<accessor source='#a' count='4' %s>%s</accessor></technique_common></source>"
             "<vertices id='v'><input semantic='POSITION' source='#p'/></vertices>%s</mesh>"
             "</geometry></library_geometries><library_nodes>%s</library_nodes>"
             "<library_visual_scenes><visual_scene id='s'><node>%s</node></visual_scene>"
             "</library_visual_scenes><scene><instance_visual_scene url='#s'/></scene></COLLADA>",
             OR(file->asset, ""), OR(file->geometry_asset, ""), count, numbers,
             OR(file->accessor, "stride='3'"), OR(file->params, XYZ),
             OR(file->faces, "<triangles count='2'>" VERTEX "<p>0 1 2 1 3 2</p></triangles>"),
             OR(file->library, ""), OR(file->node, SHOWN));
    write_text("m.dae", text);
    return aq_mesh_load("m.dae", vec3(1, 1, 1), mesh, error);
}

static aq_mesh mesh_of(pieces file) {
    aq_mesh mesh = {0};
    aq_error error;
    if (load(&file, &mesh, &error) != AQ_OK) fail_msg("%s", error.message);
    return mesh;
}

static void expect_box(pieces file, aq_vec3 low, aq_vec3 high) {
    aq_mesh mesh = mesh_of(file);
    aq_shape hull;
    assert_ok(aq_make_hull(mesh.vertices, mesh.vertex_count, &hull));
    assert_vec3_near(aq_shape_bounds(&hull, NULL).low, low, 1e-6);
    assert_vec3_near(aq_shape_bounds(&hull, NULL).high, high, 1e-6);
    aq_mesh_destroy(&mesh);
}

static void expect_unchanged(pieces file) { expect_box(file, vec3(0, 0, 0), vec3(1, 2, 3)); }

static void expect_refusal(pieces file, const char *cause) {
    aq_mesh mesh;
    aq_error error;
    assert_int_equal(load(&file, &mesh, &error), AQ_ERROR_FORMAT);
    assert_contains(error.message, cause);
}

static void any_node_may_be_instanced(void **state) {
    (void)state;
    expect_box((pieces){.library = "<node><translate>0 9 0</translate><node id='inner'>"
                                   "<translate>0 0 1</translate>" SHOWN "</node></node>",
                        .node = SHOWN "<node><translate>5 0 0</translate>"
                                      "<instance_node url='#inner'/></node>"},
               vec3(0, 0, 0), vec3(6, 2, 4));
    /* One in the scene shows in its own place too, and its id may be the scene's. */
    expect_box((pieces){.node = "<node id='s'>" SHOWN "</node><node><translate>5 0 0</translate>"
                                "<instance_node url='#s'/></node>"},
               vec3(0, 0, 0), vec3(6, 2, 3));
}

static void positions_are_bound_in_order(void **state) {
    (void)state;
    const char *const params[] = {PARAM("x") PARAM("y") PARAM("z"),
                                  PARAM("east") PARAM("north") PARAM("up"), UNNAMED UNNAMED UNNAMED,
                                  "<param name='POSITION' type='float3'/>", ""};
    for (size_t i = 0; i < COUNT(params); i++) expect_unchanged((pieces){.params = params[i]});
    pieces wide = {.numbers = "7  0 9 0 0  1 9 0 0  0 9 2 0  1 9 2 3",
                   .accessor = "stride='4' offset='1'",
                   .params = PARAM("X") UNNAMED PARAM("Y") PARAM("Z")};
    expect_unchanged(wide);
    wide.params = PARAM("X") PARAM("weight") PARAM("Y") PARAM("Z");
    expect_unchanged(wide);
    wide.params = UNNAMED UNNAMED UNNAMED UNNAMED;
    expect_refusal(wide, "must name X, Y and Z");
    expect_refusal((pieces){.params = PARAM("X") PARAM("Y")}, "must name X, Y and Z");
    expect_refusal((pieces){.params = PARAM("Z") PARAM("Y") PARAM("X")}, "in this order");
}

static void transforms_apply(void **state) {
    (void)state;
    /* Half a turn about the diagonal swaps x and y. */
    expect_box((pieces){.node = "<rotate>1 1 0 180</rotate>" SHOWN}, vec3(0, 0, -3), vec3(2, 1, 0));
    expect_box((pieces){.node = "<translate>5 0 0</translate><rotate>0 0 2 90</rotate>"
                                "<scale>1 2 -1</scale>" SHOWN},
               vec3(1, 0, -3), vec3(5, 1, 0));
    expect_box((pieces){.node = "<matrix>1 1 0 5  0 1 0 6  0 0 1 7  0 0 0 1</matrix>" SHOWN},
               vec3(5, 6, 7), vec3(8, 8, 10));
    expect_unchanged((pieces){.node = "<rotate>0 0 0 0</rotate>" SHOWN});
}

static void a_bad_transform_matters_only_above_geometry(void **state) {
    (void)state;
    const char *cases[][2] = {
        {"<skew>45 0 1 0 1 0 0</skew>", "<skew> is not read"},
        {"<rotate>0 0 0 90</rotate>", "<rotate> has no axis"},
        {"<lookat>5 0 0  0 0 0  1 0 1</lookat>", "<lookat> is not read"},
        {"<matrix>1 0 0 0  0 1 0 0  0 0 1 0  5 6 7 1</matrix>", "row by row"},
        {"<translate>1 2</translate>", "needs 3 finite numbers"},
        {"<scale>1 one 1</scale>", "needs 3 finite numbers"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        char node[256];
        snprintf(node, sizeof node, "%s<node>" SHOWN "</node>", cases[i][0]);
        expect_refusal((pieces){.node = node}, cases[i][1]);
        snprintf(node, sizeof node, SHOWN "<node>%s<instance_camera/></node>", cases[i][0]);
        expect_unchanged((pieces){.node = node});
    }
}

static void a_file_has_one_unit(void **state) {
    (void)state;
    expect_box((pieces){.asset = UNIT(" 0.0254 ")}, vec3(0, 0, 0), vec3(0.0254, 0.0508, 0.0762));
    expect_refusal((pieces){.asset = UNIT("0.001"), .geometry_asset = UNIT("1")}, "one unit");
    expect_refusal((pieces){.node = UNIT("0.01") SHOWN}, "one unit");
    expect_unchanged((pieces){.node = UNIT("1.0") SHOWN});
    expect_refusal((pieces){.asset = UNIT("inch")}, "one positive number");
    expect_refusal((pieces){.asset = UNIT("0")}, "one positive number");
}

static void faces_are_read_whole_or_refused(void **state) {
    (void)state;
    /* An input of any meaning takes up its place in <p>. */
    expect_box((pieces){.faces = "<polygons count='1'>" VERTEX "<input semantic='UV' source='#p' "
                                 "offset='1'/><p>0 3 1 3 2 3</p><p/></polygons>"},
               vec3(0, 0, 0), vec3(1, 2, 0));
    expect_refusal(
        (pieces){.faces = "<tristrips count='2'>" VERTEX "<p>0 1 2</p><p>3</p></tristrips>"},
        "too short");
    expect_refusal((pieces){.faces = "<trifans count='1'>" VERTEX "<p>3 0 1 2</p></trifans>"},
                   "as triangles");
    expect_refusal((pieces){.faces = "<polylist count='1'>" VERTEX "<vcount>0</vcount><p>0 1 2</p>"
                                     "</polylist>"},
                   "does not match its <vcount>");
    expect_refusal((pieces){.faces = "<triangles count='1'><p>0 1 2</p></triangles>"}, "VERTEX");
    expect_refusal((pieces){.faces = "<triangles count='1'>" VERTEX "<p>0 1 -1</p></triangles>"},
                   "does not have");

    /* The tetrahedron's whole surface, facing out even in a mirror. It has the volume 1. */
    const char *strip = "<tristrips count='1'>" VERTEX "<p>0 2 1 3 0 2</p></tristrips>";
    for (int mirrored = 0; mirrored < 2; mirrored++) {
        aq_mesh mesh = mesh_of(
            (pieces){.faces = strip, .node = mirrored ? "<scale>-1 1 1</scale>" SHOWN : NULL});
        assert_int_equal(mesh.face_count, 4);
        assert_near(signed_volume(&mesh), 1, 1e-6);
        aq_mesh_destroy(&mesh);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_node_may_be_instanced),
        cmocka_unit_test(positions_are_bound_in_order),
        cmocka_unit_test(transforms_apply),
        cmocka_unit_test(a_bad_transform_matters_only_above_geometry),
        cmocka_unit_test(a_file_has_one_unit),
        cmocka_unit_test(faces_are_read_whole_or_refused),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
