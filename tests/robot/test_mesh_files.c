#include "fixtures.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define TETRAHEDRON                                                                                \
    "v 0 0 0\nv 1 0 0\nv 0 2 0\nv 0 0 3\nf -4 -2 -3\nf -4 -3 -1\nf -4 -1 -2\nf -3 -2 -1\n"
#define FACET                                                                                      \
    "facet normal 0 0 0\nouter loop\nvertex 1 0 0\nvertex 0 2 0\nvertex 0 0 "                      \
    "3\nendloop\nendfacet\n"
#define COLLADA(up)                                                                                \
    "<COLLADA xmlns='http://www.collada.org/2005/11/COLLADASchema' version='1.4.1'><asset>"        \
    "<unit meter='0.001'/><up_axis>" up "</up_axis></asset><library_geometries><geometry id='g'>"  \
    "<mesh><source id='s'><float_array id='f' count='9'>0 0 0 0 2000 0 0 0 3000</float_array>"     \
    "<technique_common><accessor source='#f' count='3' stride='3'><param name='X' type='float'/>"  \
    "<param name='Y' type='float'/><param name='Z' type='float'/></accessor></technique_common>"   \
    "</source><vertices id='v'><input semantic='POSITION' source='#s'/></vertices>"                \
    "<triangles count='1'><input semantic='VERTEX' source='#v' offset='0'/><p>0 1 2</p>"           \
    "</triangles></mesh></geometry></library_geometries><library_visual_scenes>"                   \
    "<visual_scene id='w'><node id='n'><translate>1000 0 0</translate>"                            \
    "<instance_geometry url='#g'/></node></visual_scene></library_visual_scenes><scene>"           \
    "<instance_visual_scene url='#w'/></scene></COLLADA>"

static const aq_vec3 unscaled = {1, 1, 1};

/* It starts with "solid", as those of some CAD programs do. */
static void write_binary_stl(const char *path, size_t size) {
    char bytes[200] = "solid";
    const float facet[12] = {0, 0, 0, 1, 0, 0, 0, 2, 0, 0, 0, 3};
    bytes[80] = 1;
    memcpy(bytes + 84, facet, sizeof facet);
    write_bytes(path, bytes, size);
}

static void write_collada(const char *path, const char *part, const char *replacement) {
    static const char whole[] = COLLADA("Z_UP");
    char text[2 * sizeof whole];
    const char *place = strstr(whole, part);
    assert_non_null(place);
    snprintf(text, sizeof text, "%.*s%s%s", (int)(place - whole), whole, replacement,
             place + strlen(part));
    write_text(path, text);
}

static void every_format_gives_the_same_box(void **state) {
    (void)state;
    write_text("a.obj", "\xEF\xBB\xBFmtllib absent.mtl\nusemtl steel\n" TETRAHEDRON);
    write_text("text.STL", "solid s\n" FACET "endsolid s\n");
    write_binary_stl("binary.stl", 134);
    write_text("y.dae", COLLADA("Y_UP"));
    write_text("z.dae", COLLADA("Z_UP"));
    const char *paths[] = {"a.obj", "text.STL", "binary.stl", "y.dae", "z.dae"};
    for (size_t i = 0; i < COUNT(paths); i++) {
        aq_shape hull;
        aq_error error;
        if (aq_hull_load(paths[i], vec3(2, -1, 0.5), &hull, &error) != AQ_OK)
            fail_msg("%s", error.message);
        assert_vec3_near(aq_shape_bounds(&hull, NULL).high, vec3(2, 0, 1.5), 1e-6);
        assert_near(aq_shape_bounds(&hull, NULL).low.y, -2, 1e-6);
        aq_hull_destroy(&hull);
    }
}

static double area_of(const char *path) {
    aq_mesh mesh;
    aq_error error;
    if (aq_mesh_load(path, unscaled, &mesh, &error) != AQ_OK) fail_msg("%s", error.message);
    double area = 0;
    for (size_t i = 0; i < mesh.face_count; i++) {
        const uint32_t *corners = mesh.faces[i].corners;
        const aq_vec3 *at = mesh.vertices, first = at[corners[0]];
        area += vec3_length(
                    vec3_cross(vec3_sub(at[corners[1]], first), vec3_sub(at[corners[2]], first))) /
                2;
    }
    aq_mesh_destroy(&mesh);
    return area;
}

/* FACET has the area 3.5, and the triangle of COLLADA has 3. */
static void meshes_are_read_as_programs_write_them(void **state) {
    (void)state;
    const struct {
        const char *path, *text;
        double area;
    } cases[] = {
        {"dot.obj", "v 0 0 0\nv .5 0 0\nv 0 +4. 0\nv 0 0 9\nf 1 2 3", 1},
        {"colour.obj", "v 0 0 0 1 1 1 1\nv 1 0 0 1\nv 0 2 0 .5 .5 .5\nf 1/7 2//7 3/7/7 # 4\n", 1},
        {"comma.obj", "f 1 2\\\r 3\rv 0 0 0\rv 0,5 0 0\r\tv 0 4 0\r", 1},
        {"notch.obj", "v 0 0 0\nv 2 0 0\nv 2 2 0\nv 1 .5 0\nv 0 2 0\nf 1 2 3 4 4 5\n", 2.5},
        {"frame.obj",
         "v 0 0 0\nv 0 3 0\nv 0 3 3\nv 0 0 3\nv 0 1 1\nv 0 1 2\nv 0 2 2\nv 0 2 1\n"
         "f 1 2 3 4 1 5 6 7 8 5\n",
         8},
        {"two.stl", "solid vertex\n" FACET "endsolid\n# more\nsolid\n" FACET "end solid", 7},
        {"upper.stl",
         "SOLID\nFACET NORMAL -1.#IND 0 0\nOUTER LOOP\nVERTEX 1 0 0\nVERTEX 0 2 0\n"
         "VERTEX 0 0 3\nENDLOOP\nENDFACET\nENDSOLID\n",
         3.5},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        write_text(cases[i].path, cases[i].text);
        assert_near(area_of(cases[i].path), cases[i].area, 1e-12);
    }
    write_binary_stl("padded.stl", 200);
    assert_near(area_of("padded.stl"), 3.5, 1e-12);
    const char *changes[][2] = {
        {"id='n'", "id='g' name='<STL_BINARY> & more'"},
        {"<scene>", "<library_animations><animation><source id='s'><float_array "
                    "count='5'/></source></animation></library_animations><scene>"},
        {"<instance_geometry url='#g'/></node></visual_scene></library_visual_scenes>",
         "<instance_controller url='#c'/></node></visual_scene></library_visual_scenes>"
         "<library_controllers><controller id='c'><skin "
         "source='#g'/></controller></library_controllers>"}};
    for (size_t i = 0; i < COUNT(changes); i++) {
        write_collada("changed.dae", changes[i][0], changes[i][1]);
        assert_near(area_of("changed.dae"), 3, 1e-6);
    }
}

static void a_mirrored_mesh_still_faces_out(void **state) {
    (void)state;
    write_text("a.obj", TETRAHEDRON);
    aq_mesh mesh;
    assert_ok(aq_mesh_load("a.obj", vec3(1, -2, 1), &mesh, NULL));
    assert_int_equal(mesh.vertex_count, 4);
    assert_near(signed_volume(&mesh), 2, 1e-12);
    aq_mesh_destroy(&mesh);
}

static void each_part_is_its_own_hull(void **state) {
    (void)state;
    write_text("parts.obj",
               "o first\n" TETRAHEDRON "o second\nv 5 0 0\nv 6 0 0\nv 5 1 0\nf 5 6 7\n");
    aq_robot *robot =
        robot_from(ROBOT(LINK("a", "0 0 0", "<mesh filename='parts.obj' scale='2'/>")));
    assert_int_equal(robot->part_count, 2);
    assert_near(aq_shape_bounds(&robot->parts[0].shape, NULL).high.x, 2, 0);
    assert_near(aq_shape_bounds(&robot->parts[1].shape, NULL).low.x, 10, 0);
    assert_contains(robot->notes[0], "convex hull");
    aq_robot_destroy(robot);
}

/* Grids have many points on each face and edge, and flat sets have no volume. */
static void hulls_keep_every_extreme_point(void **state) {
    (void)state;
    rng random = {5};
    const aq_vec3 extents[] = {{1, 1, 1}, {1, 1, 1e-9}, {1, 1, 0}, {1, 0, 0}, {0, 0, 0}};
    for (size_t round = 0; round < 60; round++) {
        const aq_vec3 by = extents[round % COUNT(extents)];
        const aq_pose pose = random_pose(&random, 3);
        const size_t count = round < 20 ? 1 + round / 5 : 300;
        aq_vec3 points[300];
        for (size_t i = 0; i < count; i++) {
            aq_vec3 p = random_direction(&random);
            if (round % 2) p = vec3(rint(1.4 * p.x), rint(2.4 * p.y), rint(3.4 * p.z));
            points[i] = aq_pose_apply(&pose, vec3(p.x * by.x, p.y * by.y, p.z * by.z));
        }
        aq_shape hull;
        assert_ok(aq_hull_create(points, count, &hull));
        for (int i = 0; i < 100; i++) {
            const aq_vec3 direction = i ? random_direction(&random) : pose.x_axis;
            double highest = -INFINITY;
            for (size_t j = 0; j < count; j++)
                highest = greater(highest, vec3_dot(direction, points[j]));
            assert_near(vec3_dot(direction, aq_shape_support(&hull, direction)), highest, 1e-9);
        }
        aq_hull_destroy(&hull);
    }
}

/* A plate that rounding has left a few last places thick, with one point far out along it. */
static void a_nearly_flat_hull_loses_no_corner(void **state) {
    (void)state;
    for (int last_places = 1; last_places < 1000; last_places++) {
        const double lift = 1e-16 * last_places;
        const aq_vec3 points[] = {{0.7, 0.17, 0}, {0, 0, 0},       {0, 1.6, 0},
                                  {0.006, 0, 0},  {0, 0.67, lift}, {lift, lift, lift}};
        aq_shape hull;
        assert_ok(aq_hull_create(points, COUNT(points), &hull));
        assert_near(aq_shape_bounds(&hull, NULL).high.y, 1.6, 0);
        assert_near(aq_shape_bounds(&hull, NULL).high.x, 0.7, 0);
        aq_hull_destroy(&hull);
    }
}

static void a_hull_keeps_only_its_corners(void **state) {
    (void)state;
    aq_vec3 points[27];
    for (int i = 0; i < 27; i++) points[i] = vec3(1 + i % 3, 1 + i / 3 % 3, floor(i / 9.0) + 1);
    aq_shape hull;
    aq_mesh mesh;
    assert_ok(aq_hull_create(points, COUNT(points), &hull));
    assert_int_equal(hull.hull.count, 8);
    assert_non_null(hull.hull.edges);
    assert_ok(aq_mesh_create(&hull, 1e-3, &mesh));
    assert_near(signed_volume(&mesh), 8, 1e-12);
    aq_mesh_destroy(&mesh);
    aq_hull_destroy(&hull);
}

static aq_status load_naming(const char *name, const char *package_path, aq_error *error) {
    char urdf[8192];
    snprintf(urdf, sizeof urdf, ROBOT(LINK("a", "0 0 0", "<mesh filename='%s'/>")), name);
    write_text("work/arm/urdf/r.urdf", urdf);
    const aq_robot_options options = {.package_paths = &package_path,
                                      .package_path_count = package_path != NULL};
    aq_robot *robot = NULL;
    const aq_status status = aq_robot_load("work/arm/urdf/r.urdf", &options, &robot, error);
    aq_robot_destroy(robot);
    return status;
}

static void meshes_are_found_by_any_name(void **state) {
    (void)state;
    write_text("work/arm/meshes/a b.obj", TETRAHEDRON);
    write_text("far/share/hand/h.obj", TETRAHEDRON);
    char folder[2048], absolute[4096];
    assert_non_null(getcwd(folder, sizeof folder));
    snprintf(absolute, sizeof absolute, "file://%s/work/arm/meshes/a%%20b.obj", folder);
    const char *names[] = {"../meshes/a b.obj", "..\\meshes\\a b.obj", absolute,
                           "package://arm/meshes/a b.obj", "package://renamed/meshes/a b.obj"};
    for (size_t i = 0; i < COUNT(names); i++) assert_ok(load_naming(names[i], NULL, NULL));
    assert_ok(load_naming("package://hand/h.obj", "far/share", NULL));
    assert_ok(load_naming("package://hand/h.obj", "far/share/hand", NULL));
    aq_error error;
    assert_int_equal(load_naming("package://hand/h.obj", "elsewhere", &error), AQ_ERROR_FILE);
    assert_contains(error.message,
                    "r.urdf, line 2: cannot find the collision mesh package://hand/h.obj");
    assert_contains(error.message, "elsewhere/hand/h.obj, ");
    assert_contains(error.message, "work/hand/h.obj, ");
    setenv("AMENT_PREFIX_PATH", "none:far", 1);
    assert_ok(load_naming("package://hand/h.obj", NULL, NULL));
}

static void bad_meshes_are_refused(void **state) {
    (void)state;
    const char *cases[][3] = {
        {"empty.obj", "", "empty"},
        {"cut.stl", "solid s\n" FACET, "not a whole STL"},
        {"large.stl", "version https://git-lfs.github.com/spec/v1\n", "Git LFS"},
        {"index.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 9\n", "index.obj, line 4: `9` names none"},
        {"nan.obj", "v 0 0 0\nv 1 0 0\nv 0 nan 0\nf 1 2 3\n", "not finite"},
        {"short.obj", "v 0 0 0\nv 1 0\n" TETRAHEDRON, "short.obj, line 2: a vertex needs three"},
        {"torn.obj", "v 0 0 0\r\nv1 0 0\r\n" TETRAHEDRON,
         "torn.obj, line 2: a line begins with `v1`"},
        {"cut.obj", TETRAHEDRON "f 1 2", "cut.obj, line 9: a face needs three"},
        {"back.obj", TETRAHEDRON "f 1 2 -5", "`-5` names none of the 4"},
        {"weight.obj", "v 1 1 1 2\n" TETRAHEDRON, "weight 2"},
        {"spline.obj", TETRAHEDRON "surf 0 1 0 1 1 2 3 4\n", "free-form"},
        {"lost.stl", "solid\nfacet\nvertex 0 0 0\nvertex 1 0 0\n" FACET "endsolid",
         "lost.stl, line 5: a facet"},
        {"broken.dae", "<COLLADA><library_geometries>", "broken.dae, line 1"},
        {"part.step", "ISO-10303-21;", ".stl, .obj or .dae"},
    };
    aq_mesh mesh;
    aq_error error;
    for (size_t i = 0; i < COUNT(cases); i++) {
        write_text(cases[i][0], cases[i][1]);
        assert_int_not_equal(aq_mesh_load(cases[i][0], unscaled, &mesh, &error), AQ_OK);
        assert_contains(error.message, cases[i][2]);
    }
    write_binary_stl("cut.stl", 120);
    assert_int_equal(aq_mesh_load("cut.stl", unscaled, &mesh, NULL), AQ_ERROR_FORMAT);
    assert_int_equal(aq_mesh_load("absent.stl", unscaled, &mesh, NULL), AQ_ERROR_FILE);
    assert_int_equal(aq_mesh_load("cut.stl", vec3(1, 0, 1), &mesh, NULL), AQ_ERROR_BAD_SCALE);
    assert_int_equal(truncate("cut.stl", (off_t)AQ_MAX_MESH_FILE_BYTES + 1), 0);
    assert_int_equal(aq_mesh_load("cut.stl", unscaled, &mesh, NULL), AQ_ERROR_TOO_LARGE);
}

static void damaged_collada_is_refused(void **state) {
    (void)state;
    const char *cases[][3] = {
        {"count='9'", "count=''", "fewer numbers"},
        {"count='9'", "count='6'", "does not have"},
        {"<p>0 1 2</p>", "", "does not match"},
        {"0 1 2", "0 1 x", "no whole number"},
        {"url='#g'", "url='other.dae#g'", "names no <mesh>"},
        {"<translate>", "<instance_node url='#m'/><translate>", "names no one <node>"},
        {"<input semantic='VERTEX'", "<p/><input semantic='VERTEX'", "out of order"},
        {"<vertices", "<source id='s'/><vertices", "id of an earlier one"},
        {"</accessor>", "<param name='X'/></accessor>", "does not have"},
        {"</COLLADA>", "", "not well-formed"},
        {"<translate>", "<instance_node url='#n'/><translate>", "holds itself"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        write_collada("damaged.dae", cases[i][0], cases[i][1]);
        aq_mesh mesh;
        aq_error error;
        assert_int_equal(aq_mesh_load("damaged.dae", unscaled, &mesh, &error), AQ_ERROR_FORMAT);
        assert_contains(error.message, cases[i][2]);
    }
}

static void a_face_of_two_vertices_is_a_line(void **state) {
    (void)state;
    write_text("edge.obj", TETRAHEDRON "v 0 0 7\nf 1 5\n");
    assert_near(area_of("edge.obj"), 1 + 1.5 + 3 + 3.5, 1e-12);
    aq_shape hull;
    assert_ok(aq_hull_load("edge.obj", unscaled, &hull, NULL));
    assert_near(aq_shape_bounds(&hull, NULL).high.z, 7, 0);
    aq_hull_destroy(&hull);
}

#define GRIPPER(link) LINK(link, "0 0 0", "<mesh filename='package://gripper/meshes/base.obj'/>")

static aq_robot *load_from_arm(const char *urdf, aq_error *error) {
    aq_robot *robot = NULL;
    write_text("ws/arm/urdf/r.urdf", urdf);
    aq_robot_load("ws/arm/urdf/r.urdf", NULL, &robot, error);
    return robot;
}

static void another_packages_mesh_is_not_taken(void **state) {
    (void)state;
    static const char alone[] = ROBOT(GRIPPER("a") GRIPPER("b") JOINT("j", "fixed", "a", "b", ""));
    static const char mixed[] =
        ROBOT("<link name='a'><visual><geometry><mesh filename='package://arm/meshes/base.obj'/>"
              "</geometry></visual></link>" GRIPPER("b") JOINT("j", "fixed", "a", "b", ""));
    write_text("ws/arm/meshes/base.obj", TETRAHEDRON);
    aq_error error;
    aq_robot *robot = load_from_arm(alone, &error);
    assert_non_null(robot);
    assert_int_equal(robot->note_count, 2);
    assert_contains(robot->notes[0], "`gripper`, so meshes are taken from ws/arm/urdf/../meshes: "
                                     "base.obj for package://gripper/meshes/base.obj");
    aq_robot_destroy(robot);

    assert_null(load_from_arm(mixed, &error));
    assert_contains(error.message, "base.obj is not taken, as it may belong to the package `arm`");

    write_text("ws/arm/package.xml",
               "<package><!-- <name>gripper</name> --><name>arm</name></package>");
    assert_null(load_from_arm(alone, &error));
    assert_contains(error.message, "base.obj is not taken, as it belongs to the package `arm`");

    /* A checkout that its manifest names is no guess. */
    write_text("ws/arm/package.xml", "<package>\n<name>\n  gripper\n</name></package>");
    robot = load_from_arm(mixed, &error);
    assert_non_null(robot);
    assert_int_equal(robot->note_count, 2);
    assert_contains(robot->notes[0], "not checked: a.");
    aq_robot_destroy(robot);
}

static void a_link_made_of_patches_gets_a_note(void **state) {
    (void)state;
#define CORNERS "v 0 0 0\nv 1 0 0\nv 0 2 0\nv 0 0 3\n"
    const struct {
        const char *text;
        bool noted;
    } cases[] = {
        {CORNERS "g a\nf 1 3 2\ng b\nf 1 2 4\ng c\nf 1 4 3\ng d\nf 2 3 4\n", true},
        {CORNERS "g a\nf 1 3 2\nf 1 2 4\ng b\nf 1 4 3\nf 2 3 4\n", true},
        {CORNERS "g a\nf 1 3 2\nf 1 2 3\ng b\nf 2 3 4\nf 4 3 2\n", true},
        {CORNERS "f 1 3 2\nf 1 2 4\n", false},
        {"g a\n" TETRAHEDRON "g b\n" TETRAHEDRON "g c\nf 1 2 3\n", false},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        write_text("sides.obj", cases[i].text);
        aq_robot *robot = robot_from(ROBOT(LINK("a", "0 0 0", "<mesh filename='sides.obj'/>")));
        assert_int_equal(robot->note_count, cases[i].noted ? 2 : 1);
        if (cases[i].noted) assert_contains(robot->notes[1], "as one part: sides.obj.");
        aq_robot_destroy(robot);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_format_gives_the_same_box),
        cmocka_unit_test(meshes_are_read_as_programs_write_them),
        cmocka_unit_test(a_mirrored_mesh_still_faces_out),
        cmocka_unit_test(each_part_is_its_own_hull),
        cmocka_unit_test(hulls_keep_every_extreme_point),
        cmocka_unit_test(a_nearly_flat_hull_loses_no_corner),
        cmocka_unit_test(a_hull_keeps_only_its_corners),
        cmocka_unit_test(meshes_are_found_by_any_name),
        cmocka_unit_test(bad_meshes_are_refused),
        cmocka_unit_test(damaged_collada_is_refused),
        cmocka_unit_test(a_face_of_two_vertices_is_a_line),
        cmocka_unit_test(another_packages_mesh_is_not_taken),
        cmocka_unit_test(a_link_made_of_patches_gets_a_note),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
