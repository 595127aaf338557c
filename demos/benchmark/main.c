/* axiquad-benchmark: runs the sections and writes the report. */
#include "configuration.h"
#include "harness/support.h"
#include "report/render.h"
#include "sections.h"

#include <errno.h>
#include <getopt.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct section {
    const char *name, *subject;
    void (*measure)(report *out);
    bool headline; /* runs for --quick alone */
} section;

static const section sections[] = {
    {"surfaces", "points around whole surfaces, beside the closed form", measure_surfaces, true},
    {"points", "points outside and inside, beside every peer and the paper", measure_points, true},
    {"batches", "instruction sets, the limit, finite shapes and threads", measure_batches, false},
    {"command", "ten million CSV rows through axiquad distance", measure_command, false},
    {"pairs", "convex pairs, beside Bullet, FCL and Coal", measure_pairs, false},
    {"shells", "convex shapes against shells, beside Bullet's meshes", measure_shells, false},
    {"symmetric", "pairs with a ring, a line or a face of nearest points", measure_symmetric,
     false},
    {"simulations", "the scenes of axiquad-simulate, beside stock Bullet", measure_simulations,
     false},
#ifdef BENCHMARK_CLEARANCE
    {"clearance", "a robot's motion, beside a sampled loop in Bullet", measure_clearance, false},
#endif
};

typedef struct request {
    bool quick, chosen[COUNT_OF(sections)];
    const char *only, *folder, *page;
} request;

static void print_help(void) {
    puts(
        "Usage: axiquad-benchmark [OPTION...] [SECTION...]\n"
        "Measures AxiQuad's time and error beside other libraries. With no SECTION it runs all.\n\n"
        "  --quick      fewer cases and rounds; with no SECTION, only surfaces and points\n"
        "  --only TEXT  only the cases whose name holds TEXT, such as cone or cylinder-box\n"
        "  --out DIR    where the JSON, the Markdown and the charts go\n"
        "               (" DEFAULT_FOLDER ")\n"
        "  --page FILE  also rewrite the marked tables and the charts of this Markdown page\n\n"
        "Sections:");
    for (size_t i = 0; i < COUNT_OF(sections); i++)
        printf("  %-12s %s\n", sections[i].name, sections[i].subject);
    puts("\nA missed target shows in the report, not in the exit status.");
}

static size_t section_named(const char *name) {
    for (size_t i = 0; i < COUNT_OF(sections); i++)
        if (strcmp(name, sections[i].name) == 0) return i;
    fail("no section is called '%s'; --help lists them", name);
}

static request read_request(int argc, char **argv) {
    static const struct option options[] = {
        {"quick", no_argument, NULL, 'q'},     {"only", required_argument, NULL, 'n'},
        {"out", required_argument, NULL, 'o'}, {"page", required_argument, NULL, 'p'},
        {"help", no_argument, NULL, 'h'},      {NULL, 0, NULL, 0}};
    request asked = {.folder = DEFAULT_FOLDER};
    for (int letter; (letter = getopt_long(argc, argv, "h", options, NULL)) != -1;) {
        switch (letter) {
        case 'q': asked.quick = true; break;
        case 'n': asked.only = optarg; break;
        case 'o': asked.folder = optarg; break;
        case 'p': asked.page = optarg; break;
        case 'h': print_help(); exit(0);
        default: fail("--help lists the options");
        }
    }
    for (size_t i = 0; i < COUNT_OF(sections); i++)
        asked.chosen[i] = optind == argc && (!asked.quick || sections[i].headline);
    for (int i = optind; i < argc; i++) asked.chosen[section_named(argv[i])] = true;
    if (asked.page && (asked.quick || asked.only || optind < argc))
        fail("--page needs the full run, with no --quick, --only or section");
    return asked;
}

/* Before minutes of measuring, not after. */
static void check_outputs(const request *asked) {
    if ((mkdir(asked->folder, 0777) != 0 && errno != EEXIST) ||
        access(phrase("%s/.", asked->folder).text, W_OK) != 0)
        fail("cannot write in %s: %s", asked->folder, strerror(errno));
    if (asked->page && access(asked->page, R_OK | W_OK) != 0)
        fail("cannot rewrite %s: %s", asked->page, strerror(errno));
}

static void print_and_release(json_t *table) {
    print_table(stdout, table, STYLE_TERMINAL);
    json_decref(table);
}

/* Returns how many rows it measured. */
static size_t run_section(report *out, const section *part) {
    const json_t *tables = json_object_get(out->document, "tables");
    size_t next = json_array_size(tables), rows = 0;
    fflush(stdout);
    if (isatty(STDERR_FILENO)) fprintf(stderr, "\nMeasuring %s...\n", part->name);
    out->section = part->name;
    part->measure(out);
    for (; next < json_array_size(tables); next++) {
        print_table(stdout, json_array_get(tables, next), STYLE_TERMINAL);
        rows += json_array_size(json_object_get(json_array_get(tables, next), "rows"));
    }
    return rows;
}

int main(int argc, char **argv) {
    const request asked = read_request(argc, argv);
    check_outputs(&asked);
    report out = {asked.quick, asked.only, NULL, report_document(asked.quick)};
    print_and_release(machine_table(out.document));
    size_t rows = 0;
    for (size_t i = 0; i < COUNT_OF(sections); i++)
        if (asked.chosen[i]) rows += run_section(&out, &sections[i]);
    if (rows == 0 && asked.only) fail("no case has '%s' in its name", asked.only);
    print_and_release(targets_table(out.document));

    save_report(out.document, asked.folder);
    if (asked.page) update_page(out.document, asked.page);
    json_decref(out.document);
    printf("\nThe JSON, the Markdown and the charts are in %s\n", asked.folder);
    if (fflush(stdout) != 0 || ferror(stdout)) fail("cannot write the tables: %s", strerror(errno));
    return 0;
}
