/* The robot's queries, with extreme numbers. Each gives a status or a finite answer, and no pose
 * along a motion is nearer than its lower bound. */
#include "fuzz.h"
#include "vec3.h"

#include <axiquad/motion.h>
#include <axiquad/planner.h>

#include <time.h>

enum { VARIABLES = 2, ROWS = 3, OBSTACLES = 2, INSTANTS = 16 };

typedef struct tape {
    const uint8_t *next, *end;
    double largest; /* of the numbers so far, and at least 1 */
} tape;

static unsigned take_byte(tape *input) { return input->next < input->end ? *input->next++ : 0; }

/* Mostly an ordinary number, so that one input holds only a few extreme ones. */
static double take_number(tape *input) {
    static const double extremes[] = {0,   5e-324, 1e-300, 1e-30, 1e-15, 1e-9,  1e-6,     1e3,
                                      1e6, 1e9,    1e12,   1e30,  1e150, 1e308, INFINITY, NAN};
    const unsigned byte = take_byte(input);
    const double value = byte < 224 ? ((byte + 144) % 224 - 112.0) / 64
                                    : extremes[byte % 16] * (byte < 240 ? 1 : -1);
    input->largest = fmax(input->largest, fabs(value));
    return value;
}

static double take_size(tape *input) { return fabs(take_number(input)) / 4; }

static aq_vec3 take_vector(tape *input) {
    const double x = take_number(input), y = take_number(input);
    return vec3(x, y, take_number(input));
}

static void write_numbers(buffer *text, const char *name, size_t count, double (*take)(tape *),
                          tape *input) {
    buffer_format(text, " %s='", name);
    while (count--) buffer_format(text, "%.17g ", take(input));
    buffer_append_text(text, "'");
}

static void write_link(buffer *text, int link, tape *input) {
    static const char *const shapes[] = {"sphere", "box", "cylinder", "capsule"};
    buffer_format(text, "<link name='%d'><collision><origin", link);
    write_numbers(text, "xyz", 3, take_number, input);
    buffer_format(text, "/><geometry><%s", shapes[take_byte(input) % COUNT_OF(shapes)]);
    write_numbers(text, "size", 3, take_size, input);
    write_numbers(text, "radius", 1, take_size, input);
    write_numbers(text, "length", 1, take_size, input);
    buffer_append_text(text, "/></geometry></collision></link>");
}

/* The joint after those that have a variable mimics the first. */
static void write_joint(buffer *text, int link, tape *input) {
    buffer_format(text, "<joint name='%d' type='%s'><parent link='%d'/><child link='%d'/><axis",
                  link, take_byte(input) % 2 ? "prismatic" : "continuous", link - 1, link);
    write_numbers(text, "xyz", 3, take_number, input);
    buffer_append_text(text, "/><origin");
    write_numbers(text, "xyz", 3, take_number, input);
    if (link > VARIABLES) {
        buffer_append_text(text, "/><mimic joint='1'");
        write_numbers(text, "multiplier", 1, take_number, input);
        write_numbers(text, "offset", 1, take_number, input);
    }
    buffer_append_text(text, "/></joint>");
}

static aq_robot *take_robot(tape *input) {
    buffer text = {0};
    buffer_append_text(&text, "<robot><link name='0'/>");
    for (int link = 1; link <= VARIABLES + 1; link++) {
        write_link(&text, link, input);
        write_joint(&text, link, input);
    }
    buffer_append_text(&text, "</robot>");
    aq_robot *robot = NULL;
    aq_robot_parse(text.bytes, text.length, "input", NULL, &robot, NULL);
    buffer_free(&text);
    return robot;
}

/* A shape that its constructor refuses stays zeroed, and the scene must refuse that. */
static aq_obstacle take_obstacle(tape *input, aq_mesh *triangle) {
    const aq_vec3 position = vec3_scale(take_vector(input), 4);
    aq_obstacle made = {.mesh_pose = aq_pose_from_rpy(position, take_vector(input))};
    const unsigned kind = take_byte(input) % 8;
    const double a = take_size(input), b = take_size(input), c = take_size(input);
    if (kind == 0) aq_make_box(vec3(a, b, c), &made.shape);
    if (kind == 1 || kind == 2) aq_make_spheroid(a, b, &made.shape);
    if (kind == 3 || kind == 4) aq_make_cone(a, b, c, &made.shape);
    if (kind == 5) aq_make_half_space(vec3(0, 0, 1), a, &made.shape);
    if (kind == 2 || kind == 4)
        aq_make_shell(&made.shape, take_size(input), AQ_CAPS_NONE, &made.shape);
    for (int i = 0; kind > 5 && i < 3; i++) triangle->vertices[i] = take_vector(input);
    made.mesh = kind > 5 ? triangle : NULL;
    aq_make_moved(&made.shape, &made.mesh_pose, &made.shape);
    return made;
}

static void require_finite(const aq_clearance *pair) {
    require(pair->part != AQ_NO_INDEX && isfinite(pair->distance) && isfinite(pair->time));
    require(vec3_is_finite(pair->point_a) && vec3_is_finite(pair->point_b));
    require(fabs(vec3_length(pair->normal) - 1) < 1e-6 && pair->lower_bound <= pair->distance);
}

static void require_agreement(const aq_scene *scene, const aq_trajectory *motion,
                              const aq_motion_options *options, const aq_motion_result *result,
                              double rounding) {
    aq_checker *checker = NULL;
    require(aq_checker_create(scene, &checker) == AQ_OK);
    const aq_trajectory untimed = {.waypoints = motion->waypoints, .count = ROWS};
    for (int i = 0; i <= INSTANTS; i++) {
        double configuration[VARIABLES], gradient[VARIABLES];
        aq_clearance nearest;
        require(aq_trajectory_at(scene->robot, &untimed, (ROWS - 1.0) * i / INSTANTS,
                                 configuration) == AQ_OK);
        if (aq_checker_pose(checker, configuration, &nearest, gradient) != AQ_OK) continue;
        require_finite(&nearest);
        require(isfinite(gradient[0]) && isfinite(gradient[1]));
        require(result->collides || nearest.distance >= result->least.lower_bound - rounding);
    }
    bool clear[ROWS - 1] = {false};
    for (size_t i = 0; i + 1 < ROWS; i++) {
        const double *from = motion->waypoints + i * VARIABLES;
        aq_clearance obstruction;
        require(aq_checker_segment(checker, from, from + VARIABLES, options->min_clearance,
                                   options->tolerance, &clear[i], &obstruction) == AQ_OK);
        if (!clear[i]) require_finite(&obstruction);
    }
    require(!(clear[0] && clear[1]) || result->least.distance >= options->min_clearance - rounding);
    aq_checker_destroy(checker);
}

/* A million turns, or a boom of 200 km, take their time. A check that polls is not stuck. */
static bool is_patient(void *start, double done) {
    require(done >= 0 && done <= 1);
    return clock() - *(clock_t *)start < CLOCKS_PER_SEC / 5;
}

static void try_motion(const aq_scene *scene, tape *input) {
    double waypoints[ROWS * VARIABLES], times[ROWS];
    for (size_t i = 0; i < COUNT_OF(waypoints); i++)
        waypoints[i] = take_number(input) * (i < VARIABLES ? -1 : 1);
    const double rounding = 1e-8 * pow(input->largest, 2);
    for (size_t i = 0; i < ROWS; i++)
        times[i] = i ? times[i - 1] + take_size(input) : take_number(input);
    clock_t start = clock();
    aq_motion_options options = {
        .profile_count = 2, .progress = is_patient, .progress_context = &start};
    options.by_link = take_byte(input) % 2;
    options.min_clearance = take_size(input);
    options.tolerance = take_size(input) / 100;
    const aq_trajectory motion = {.waypoints = waypoints, .times = times, .count = ROWS};
    aq_motion_result *result = NULL;
    if (aq_motion_check(scene, &motion, &options, &result, NULL) != AQ_OK) return;
    require_finite(&result->least);
    require(isfinite(result->least.lower_bound));
    require(!result->clear || result->least.distance >= options.min_clearance - rounding);
    for (size_t i = 0; i < result->profile_count; i++) require_finite(&result->profile[i]);
    for (size_t i = 0; i < result->violation_count; i++) {
        require(result->violations[i].start <= result->violations[i].end);
        require_finite(&result->violations[i].least);
    }
    if (result->collides) require_finite(&result->first_contact);
    require_agreement(scene, &motion, &options, result, rounding);
    aq_motion_result_destroy(result);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    tape input = {data, data + size, 1};
    aq_robot *robot = take_robot(&input);
    aq_mesh triangle = {.vertices = (aq_vec3[3]){{0, 0, 0}},
                        .vertex_count = 3,
                        .faces = &(aq_face){{0, 1, 2}},
                        .face_count = 1};
    aq_obstacle obstacles[OBSTACLES];
    for (size_t i = 0; i < OBSTACLES; i++) obstacles[i] = take_obstacle(&input, &triangle);
    aq_scene_options options = {.obstacles = obstacles, .obstacle_count = OBSTACLES};
    options.self_collision = take_byte(&input) % 2;
    options.base = aq_pose_at(take_vector(&input));
    aq_scene *scene = NULL;
    if (robot && aq_scene_create(robot, &options, &scene, NULL) == AQ_OK) try_motion(scene, &input);
    aq_scene_destroy(scene);
    aq_robot_destroy(robot);
    return 0;
}
