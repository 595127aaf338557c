/* What the figures were measured on. */
#include "configuration.h"
#include "harness/module.h"
#include "harness/support.h"
#include "report/report.h"

#include <axiquad/batch.h>

#include <stdio.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

static short_text processor_name(const char *fallback) {
    short_text name = phrase("%s", fallback), line;
    FILE *file = fopen("/proc/cpuinfo", "r");
    if (!file) return name;
    while (fgets(line.text, sizeof line.text, file))
        if (sscanf(line.text, "model name : %200[^\n]", name.text) == 1) break;
    fclose(file);
    return name;
}

static const char *or_absent(const char *module, const char *version) {
    return module_exists(module) ? version : NULL;
}

json_t *report_document(bool quick) {
    struct utsname system;
    if (uname(&system) != 0) fail("cannot name this system");
    const short_text processor =
        phrase("%s, %ld hardware threads", processor_name(system.machine).text,
               sysconf(_SC_NPROCESSORS_ONLN));
    json_t *machine = json_pack(
        "{ss ss ss ss}", "processor", processor.text, "vector path", aq_isa_name(aq_isa_best()),
        "system", phrase("%s %s", system.sysname, system.machine).text, "compiler", COMPILER);
    json_t *versions = json_pack(
        "{ss ss? ss? ss? ss? ss?}", "AxiQuad", aq_version(), "Bullet",
        or_absent("peer-bullet-double", BULLET_VERSION), "FCL", or_absent("peer-fcl", FCL_VERSION),
        "Coal", or_absent("peer-coal", COAL_VERSION), "ERFA", or_absent("peer-erfa", ERFA_VERSION),
        "GeographicLib", or_absent("peer-geographiclib", GEOGRAPHICLIB_VERSION));
    return json_pack("{sb so so s[] s[] s[]}", "quick", quick, "machine", machine, "versions",
                     versions, "targets", "tables", "charts");
}
