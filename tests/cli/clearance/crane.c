#include "cli/clearance/crane.h"

#include "support/cases.h"

#define BALL "<collision><geometry><sphere radius='0.1'/></geometry></collision>"

int crane_enter(void **state) {
    if (scratch_enter(state) != 0) return -1;
    write_text("crane.urdf",
               "<robot name='crane'><link name='mast'/><link name='jib'/><link name='trolley'/>\n"
               "<link name='hook'>" BALL "</link>\n"
               "<link name='weight'>" BALL "</link>\n"
               "<joint name='slew' type='revolute'><parent link='mast'/><child link='jib'/>\n"
               "  <axis xyz='0 0 1'/><limit lower='-2' upper='2'/></joint>\n"
               "<joint name='reach' type='prismatic'><parent link='jib'/><child link='trolley'/>\n"
               "  <axis xyz='1 0 0'/><limit lower='0.5' upper='2'/></joint>\n"
               "<joint name='spin' type='continuous'><parent link='trolley'/><child link='hook'/>\n"
               "  <axis xyz='0 0 1'/></joint>\n"
               "<joint name='balance' type='prismatic'><parent link='jib'/><child link='weight'/>\n"
               "  <axis xyz='1 0 0'/><limit lower='-1' upper='0'/>\n"
               "  <mimic joint='reach' multiplier='-0.5'/></joint></robot>\n");
    write_text("post.json", "{\"obstacles\": [" POST "]}");
    write_text("swing.csv", SWING);
    return 0;
}

const json_t *answer_of(outcome result, int status) {
    if (result.status != status) fail_msg("exit status %d: %s", result.status, result.err);
    result.status = 0;
    return json_line(result);
}

const char *text_at(const json_t *object, const char *key) {
    const char *text = json_string_value(json_object_get(object, key));
    if (!text) fail_msg("no text '%s'", key);
    return text;
}

const json_t *item_at(const json_t *object, const char *key, size_t index) {
    const json_t *item = json_array_get(json_object_get(object, key), index);
    if (!item) fail_msg("no item %zu of '%s'", index, key);
    return item;
}

outcome check_passes(outcome result, double clearance, double time, const char *file, int line) {
    const json_t *answer = json_line(check_done(result, file, line));
    check_at_most(fabs(case_number(answer, "clearance") - clearance), 1e-6, "the clearance's error",
                  file, line);
    check_at_most(fabs(case_number(answer, "time") - time), 1e-3, "the time's error", file, line);
    return result;
}
