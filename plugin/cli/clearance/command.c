#include "clearance/report/page.h"
#include "clearance/scene_file.h"
#include "commands/commands.h"
#include "output/output.h"
#include "output/progress.h"

#include <string.h>

static const double FINEST_TOLERANCE = 1e-9;
static const char *const INPUTS[] = {"robot", "srdf", "scene", "trajectory"};

typedef struct job {
    const arguments *given;
    messages *log;
    aq_motion_options options;
    output *report;
    aq_robot *robot;
    scene_file cell;
    trajectory motion;
    progress meter;
    aq_motion_result *result;
} job;

static bool is_standard_stream(const char *path) { return path && strcmp(path, "-") == 0; }

static bool check_paths(const arguments *given, messages *log) {
    const char *report = option_text(given, "report");
    size_t piped = 0;
    for (size_t i = 0; i < COUNT_OF(INPUTS); i++) {
        piped += is_standard_stream(option_text(given, INPUTS[i]));
        if (!output_spares(report, option_text(given, INPUTS[i]), log)) return false;
    }
    if (!option_given(given, "robot")) return refuse(log, "--robot URDF is missing");
    if (!option_given(given, "trajectory")) return refuse(log, "--trajectory FILE is missing");
    if (!option_given(given, "scene") && !option_given(given, "self"))
        return refuse(log, "--scene FILE is missing; only --self can do without it");
    if (piped > 1) return refuse(log, "only one of the files can come from standard input");
    return !is_standard_stream(report) ||
           refuse(log, "--report needs a file, as the result goes to standard output");
}

static bool read_options(job *work) {
    const arguments *given = work->given;
    aq_motion_options *options = &work->options;
    if (!check_paths(given, work->log) ||
        !option_number(given, "min-clearance", 0, &options->min_clearance, work->log) ||
        !option_number(given, "tolerance", FINEST_TOLERANCE, &options->tolerance, work->log) ||
        !option_threads(given, &options->threads, work->log))
        return false;
    if (option_given(given, "srdf") && !option_given(given, "self"))
        add_note(work->log, NOWHERE, "--srdf has no effect without --self");
    if (!option_given(given, "report")) return true;
    options->profile_count = PAGE_PROFILE_COUNT;
    work->report = output_open(option_text(given, "report"), work->log);
    return work->report != NULL;
}

/* The library reads by path. */
static const char *library_path(const char *path) {
    return is_standard_stream(path) ? "/dev/stdin" : path;
}

static bool load_robot(job *work) {
    const char *folders[MAX_GIVEN_OPTIONS + 1];
    aq_robot_options options = aq_robot_defaults();
    size_t count = 0;
    while ((folders[count] = option_text_at(work->given, "package-path", count))) count++;
    options.package_paths = folders;
    options.package_path_count = count;
    options.srdf = library_path(option_text(work->given, "srdf"));
    aq_error error;
    if (aq_robot_load(library_path(option_text(work->given, "robot")), &options, &work->robot,
                      &error) != AQ_OK)
        return refuse(work->log, "%s", error.message);
    for (size_t i = 0; i < work->robot->note_count; i++)
        add_note(work->log, NOWHERE, "%s", work->robot->notes[i]);
    return true;
}

static bool load_scene(job *work) {
    const char *path = option_text(work->given, "scene");
    document json = {0};
    const bool good = (!path || document_load(&json, path, work->log)) &&
                      scene_file_read(path ? &json : NULL, work->robot,
                                      option_given(work->given, "self"), &work->cell, work->log);
    document_free(&json);
    return good;
}

static bool load_trajectory(job *work) {
    const arguments *given = work->given;
    const trajectory_options options = {.joints = option_text(given, "joints"),
                                        .columns = option_text(given, "columns"),
                                        .time_column = option_text(given, "time-column"),
                                        .time_unit = option_text(given, "time-unit"),
                                        .degrees = option_given(given, "degrees"),
                                        .unwrap = option_given(given, "unwrap"),
                                        .decimal_comma = option_given(given, "decimal-comma")};
    source *input = source_open(option_text(given, "trajectory"), work->log);
    const bool good =
        input && trajectory_read(input, work->robot, &options, &work->motion, work->log);
    source_close(input);
    return good;
}

static bool show_progress(void *context, double done) {
    job *work = context;
    progress_update(&work->meter, work->motion.count, done);
    return true;
}

static void note_caveats(const aq_motion_result *result, messages *log) {
    if (!is_measured(&result->least))
        add_note(log, NOWHERE, "no pair is measured, so the result says nothing of the motion");
    else if (result->least.flags & AQ_CLEARANCE_ESTIMATE)
        add_note(log, NOWHERE, "the collision is certain, but its depth is an estimate");
    else if (result->least.flags & AQ_CLEARANCE_LOOSE)
        add_note(log, NOWHERE, "the lower bound holds, but is not within the tolerance");
    for (size_t i = 0; i < result->enclosed_count; i++)
        add_note(log, NOWHERE,
                 "'%.60s' starts inside the closed mesh '%.60s'; a mesh is only its triangles, so "
                 "that counts as clear",
                 result->enclosed[i].name, result->enclosed[i].other_name);
}

static bool check_motion(job *work) {
    const aq_trajectory motion = trajectory_view(&work->motion);
    work->options.progress = show_progress;
    work->options.progress_context = work;
    work->meter = progress_begin("waypoints");
    aq_error error;
    const aq_status status =
        aq_motion_check(work->cell.scene, &motion, &work->options, &work->result, &error);
    progress_end(&work->meter);
    if (status != AQ_OK) return refuse(work->log, "%s", error.message);
    note_caveats(work->result, work->log);
    return true;
}

/* The report comes first, so that no verdict is printed by a run that then fails. */
static bool publish(job *work) {
    const study done = {work->cell.scene, &work->motion, &work->options, work->result};
    buffer text = {0};
    bool good = true;
    if (work->report) {
        good = page_write(&done, &text, work->log) && output_drain(work->report, &text, work->log);
        good = output_close(work->report, good, work->log);
        work->report = NULL;
    }
    if (good && option_given(work->given, "json")) {
        good = study_write_json(&done, &text, work->log);
    } else if (good) {
        study_write_headline(&done, &text, false);
        study_write_tables(&done, &text, false);
    }
    if (good) return output_print(&text, work->log);
    buffer_free(&text);
    return false;
}

static exit_status run(const arguments *given, messages *log) {
    job work = {.given = given, .log = log, .options = aq_motion_defaults()};
    exit_status status = EXIT_BAD_INPUT;
    if (read_options(&work) && load_robot(&work) && load_scene(&work) && load_trajectory(&work) &&
        check_motion(&work) && publish(&work))
        status = work.result->clear ? EXIT_DONE : EXIT_NOT_PROVEN;
    output_close(work.report, false, log);
    aq_motion_result_destroy(work.result);
    trajectory_free(&work.motion);
    scene_file_free(&work.cell);
    aq_robot_destroy(work.robot);
    return status;
}

static const option_spec OPTIONS[] = {
    {.name = "robot", .value = "URDF", .help = "the robot"},
    {.name = "scene", .value = "FILE", .help = "the obstacles, as {\"obstacles\": [shape, ...]}"},
    {.name = "trajectory",
     .value = "FILE",
     .help = "a table with a column for each joint, by name, and\nperhaps one for time"},
    {.name = "self", .help = "also measure the links against each other"},
    {.name = "srdf", .value = "FILE", .help = "skip the pairs of links that this file disables"},
    {.name = "min-clearance",
     .value = "D",
     .help = "the clearance to prove, in metres (default: 0)"},
    {.name = "tolerance",
     .value = "D",
     .help = "the most by which the clearance may exceed its lower\nbound (default: 0.0001)"},
    {.name = "package-path",
     .value = "DIR",
     .help = "where to seek package:// meshes; may be repeated",
     .repeats = true},
    {.name = "report", .value = "FILE.html", .help = "write a report with a plot and a 3D view"},
    {.name = "joints",
     .value = "A,B,...",
     .help = "the joints in the order of their columns, for a file\n"
             "with no header or other names; 'time' is the time,\nand '-' skips a column"},
    {.name = "columns",
     .value = "A,B,...",
     .help = "the columns of --joints, by name or number, or just\n"
             "the first of a series such as target_q_0"},
    {.name = "time-column",
     .value = "NAME",
     .help = "the column of time, by name or number, or none"},
    {.name = "time-unit",
     .value = "UNIT",
     .help = "s, ms, us, ns or min (default: the header's, or s)"},
    {.name = "degrees", .help = "angles are in degrees"},
    {.name = "unwrap", .help = "continuous joints take the short way between rows"},
    {.name = "decimal-comma", .help = "the trajectory's commas mark decimals"},
    {.name = "threads", .value = "N", .help = "threads to use (default: 0, which is every core)"},
    JSON_OPTION,
};

const command CLEARANCE_COMMAND = {
    .name = "clearance",
    .summary = "prove how close a robot comes to obstacles along a whole motion",
    .usage = "--robot URDF --scene FILE --trajectory FILE [OPTION]...",
    .description =
        "Finds the least distance between a robot and its obstacles at any instant, with a\n"
        "lower bound that holds between the waypoints too. Joints move linearly from row\n"
        "to row, and no angle wraps without --unwrap. Each mesh of a link counts as its\n"
        "convex hull. Lengths are in metres.\n\n"
        "A scene holds shapes as 'axiquad pair --help' describes them, and the type mesh:\n"
        "  {\"obstacles\": [{\"name\": \"table\", \"type\": \"box\", \"size\": [2, 2, 0.1]}],\n"
        "   \"base\": {\"position\": [0, 0, 0.05]},\n"
        "   \"attachments\": [{\"link\": \"hand\", \"type\": \"sphere\", \"radius\": 0.04}],\n"
        "   \"allowed_pairs\": [[\"base_link\", \"table\"]]}\n\n"
        "Exit status: 0 the clearance asked for is proven; 1 it is not; 2 bad input.\n",
    .examples =
        "  axiquad clearance --robot arm.urdf --scene cell.json --trajectory reach.csv \\\n"
        "                    --min-clearance 0.01 --report reach.html\n"
        "  axiquad clearance --robot arm.urdf --self --srdf arm.srdf --trajectory log.txt \\\n"
        "                    --joints time,pan,lift,elbow --degrees --json\n",
    .options = OPTIONS,
    .option_count = COUNT_OF(OPTIONS),
    .run = run,
};
