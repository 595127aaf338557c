#include "commands/commands.h"
#include "commands/stream.h"
#include "plot/plot.h"
#include "shapes/measure.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct request {
    model target;
    aq_vec3 point;
    stream_job job; /* its path is NULL for one point */
    output *plot;
    picture_format plot_format;
} request;

static bool check_combination(const arguments *given, messages *log) {
    static const char *const for_files[] = {"columns", "decimal-comma"};
    const char *points = option_text(given, "points"), *shape = given->operands[0];
    const char *out = option_text(given, "output"), *plot = option_text(given, "plot");
    if (option_given(given, "point") == (points != NULL))
        return refuse(log, "give either --point X,Y,Z or --points FILE%s",
                      points ? ", not both" : "");
    for (size_t i = 0; i < COUNT_OF(for_files) && !points; i++)
        if (option_given(given, for_files[i]))
            return refuse(log, "--%s goes with --points", for_files[i]);
    if (points && strcmp(points, "-") == 0 && strcmp(shape, "-") == 0)
        return refuse(log, "the shape and the points cannot both come from standard input");
    return output_spares(out, points, log) && output_spares(out, shape, log) &&
           output_spares(plot, points, log) && output_spares(plot, shape, log);
}

static bool read_target(const arguments *given, model *target, messages *log) {
    double tolerance = 0;
    const bool has_tolerance = option_given(given, "tolerance");
    const model_rules rules = {.surfaces = true, .tolerance = has_tolerance ? &tolerance : NULL};
    if (!option_number(given, "tolerance", 0, &tolerance, log) ||
        !model_from_argument(given->operands[0], NULL, &rules, target, log))
        return false;
    if (has_tolerance && target->surface.type == AQ_QUADRIC_NOT_AXISYMMETRIC)
        add_note(log, NOWHERE, "--tolerance is for equations, and changes nothing here");
    return target->kind == MODEL_SURFACE || !option_given(given, "feet") ||
           refuse(log, "--feet is for whole surfaces, which an equation gives; this %s is finite",
                  model_type_name(target));
}

static bool prepare(const arguments *given, request *asked, messages *log) {
    stream_job *job = &asked->job;
    *job = (stream_job){
        .target = &asked->target,
        .path = option_text(given, "points"),
        .reading = {option_text(given, "columns"), option_given(given, "decimal-comma")},
        .format = {option_given(given, "json"), option_given(given, "nearest"),
                   option_given(given, "feet")},
        .threads = 1};
    const char *plot_path = option_text(given, "plot");
    if (!check_combination(given, log) || !option_point(given, "point", &asked->point, log) ||
        !option_threads(given, &job->threads, log) ||
        (plot_path && !picture_format_of(plot_path, &asked->plot_format, log)) ||
        !read_target(given, &asked->target, log))
        return false;
    if (plot_path) asked->plot = output_open(plot_path, log);
    job->out = output_open(option_text(given, "output"), log);
    return !log->failed;
}

static bool answer_point(const request *asked, messages *log) {
    const aq_proximity nearest = model_nearest(&asked->target, asked->point);
    if (!isfinite(nearest.distance)) return refuse(log, "--point is too far away to compute with");
    const aq_feet feet = model_feet(&asked->target, asked->point);
    buffer text = {0};
    record result = record_begin(&text, asked->job.format.json);
    record_answer(&result, &nearest, asked->job.format.feet ? &feet : NULL);
    record_end(&result);
    const bool good = (!asked->plot || plot_section(&asked->target, asked->point,
                                                    asked->plot_format, asked->plot, log)) &&
                      output_drain(asked->job.out, &text, log);
    buffer_free(&text);
    return good;
}

static bool answer_points(request *asked, messages *log) {
    stream_job *job = &asked->job;
    if (!asked->plot) return stream_distances(job, log);
    job->sample = calloc(1, sizeof *job->sample);
    if (!job->sample) return refuse_memory(log);
    const bool good = stream_distances(job, log) &&
                      plot_cloud(&asked->target, job->sample, asked->plot_format, asked->plot, log);
    free(job->sample);
    return good;
}

static exit_status run(const arguments *given, messages *log) {
    request asked = {0};
    bool good = prepare(given, &asked, log) &&
                (asked.job.path ? answer_points(&asked, log) : answer_point(&asked, log));
    /* Neither file takes its name unless both are whole. */
    good = good && (!asked.plot || output_flush(asked.plot, log));
    good = output_close(asked.job.out, good, log);
    good = output_close(asked.plot, good, log);
    model_free(&asked.target);
    return good ? EXIT_DONE : EXIT_BAD_INPUT;
}

static const option_spec OPTIONS[] = {
    {.name = "point", .value = "X,Y,Z", .help = "one point"},
    {.name = "points",
     .value = "FILE",
     .help = "any number of points: a table, PLY or PCD; - is\nstandard input"},
    {.name = "columns",
     .value = "X,Y,Z",
     .help = "the table's columns to use, by name or by number\nfrom 1 (default: x, y and z)"},
    {.name = "decimal-comma", .help = "in the table, 1,234 is a little over one"},
    {.name = "nearest", .help = "add the nearest point and the normal to the CSV"},
    {.name = "feet", .help = "add every foot of a normal (whole surfaces only)"},
    {.name = "plot",
     .value = "FILE",
     .help = "draw the section through the point, or the points\ncoloured by distance, as .svg or "
             ".png"},
    {.name = "output", .value = "FILE", .help = "write to a file, which appears only when whole"},
    {.name = "threads", .value = "N", .help = "threads for --points; 0 is all (default: 1)"},
    {.name = "tolerance", .value = "T", .help = "for an equation, as in 'axiquad classify'"},
    JSON_OPTION,
};

const command DISTANCE_COMMAND = {
    .name = "distance",
    .summary = "measure from one point, or a file of them, to a surface or a shape",
    .usage = "SHAPE (--point X,Y,Z | --points FILE) [OPTION]...",
    .description =
        "Gives the signed distance from points to a shape, negative inside, with the\n"
        "nearest point and its normal. --points writes CSV that begins x,y,z,distance,\n"
        "with a row for each point, and then a summary on standard error.\n\n" SHAPE_HELP,
    .examples = "  axiquad distance 'x^2 + y^2 = 4z' --point -1,2,3 --feet --plot section.svg\n"
                "  axiquad distance 'cone radius=1 height=2 thickness=0.1' --point 0,0,0 --json\n"
                "  axiquad distance bowl.json --points scan.ply --threads 0 --output gaps.csv\n",
    .options = OPTIONS,
    .option_count = COUNT_OF(OPTIONS),
    .operand_count = 1,
    .run = run,
};
