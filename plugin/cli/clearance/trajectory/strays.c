#include "clearance/trajectory/strays.h"

#include "base/suggest.h"
#include "clearance/trajectory/titles.h"

#include <string.h>

enum { MAX_LISTED = 12 };

static const char *next_name(const char *name) { return name + strlen(name) + 1; }

void strays_add(stray_names *strays, const char *name) {
    const char *known = strays->text.bytes;
    for (size_t i = 0; i < strays->count; i++, known = next_name(known))
        if (strcmp(known, name) == 0) return;
    if (!*name || strays->count == MAX_COLUMNS) return;
    buffer_append(&strays->text, name, strlen(name) + 1);
    strays->count += !strays->text.failed;
}

/* Such as the velocity of a joint that has its values. */
static bool tells_of_another(const char *name, const aq_robot *robot,
                             const variable_remarks *remarks, const char *held) {
    for (size_t i = 0; i < robot->joint_count; i++) {
        const aq_joint *joint = &robot->joints[i];
        const bool settled = joint->mimics != AQ_NO_INDEX ||
                             (joint->variable != AQ_NO_INDEX && !remarks[joint->variable].held);
        if (settled && name_holds_word(name, joint->name) && !name_holds_word(held, joint->name))
            return true;
    }
    return false;
}

/* Most columns that are not read are of no account. */
static void note_if_missed(const char *name, const channel_plan *plan) {
    if (plan->count && plan->channels[0].name_column != NO_COLUMN)
        add_note(plan->log, (place){plan->header->where.file, 0},
                 "'%.60s' is no joint of the robot, and its values are not read", name);
    else if (plan->time_column == NO_COLUMN && !plan->options->time_column &&
             (name_holds_word(name, "time") || name_holds_word(name, "stamp")))
        add_note(plan->log, plan->header->where,
                 "time is the row's index; if '%.60s' holds it, name that with --time-column",
                 name);
}

static bool check_name(const char *name, const channel_plan *plan,
                       const variable_remarks *remarks) {
    const aq_robot *robot = plan->robot;
    const size_t bound = title_bound_joint(&(table_column){name, name, ""}, robot);
    if (bound != AQ_NO_INDEX) {
        const aq_joint *joint = &robot->joints[bound];
        if (joint->mimics != AQ_NO_INDEX)
            add_note(plan->log, plan->header->where,
                     "'%.60s' mimics '%.60s', so it follows that rule and its values are not read",
                     joint->name, robot->joints[joint->mimics].name);
        return true;
    }
    const char *meant = NULL;
    for (size_t i = 0; i < robot->variable_count; i++) {
        const char *joint = robot->variables[i].name;
        if (remarks[i].held && name_nearly_matches(name, joint) &&
            !tells_of_another(name, robot, remarks, joint) &&
            (!meant || edit_distance(name, joint) < edit_distance(name, meant)))
            meant = joint;
    }
    if (!meant) note_if_missed(name, plan);
    return !meant || refuse_at(plan->log, plan->header->where,
                               "joint '%.60s' has no column, but '%.80s' nearly matches it; rename "
                               "that, or list the joints to read with --joints",
                               meant, name);
}

static bool refuse_no_joint(const channel_plan *plan) {
    const aq_robot *robot = plan->robot;
    const char *cause =
        !plan->header->named ? "the file has no header" : "no column is named for a joint";
    if (plan->count && (plan->options->joints || plan->channels[0].name_column == NO_COLUMN))
        return refuse_at(plan->log, plan->header->where, "every joint's column is empty");
    buffer names = {0};
    for (size_t i = 0; i < robot->variable_count && i < MAX_LISTED; i++)
        buffer_format(&names, "%s%.60s", i ? "," : "", robot->variables[i].name);
    set_error(plan->log, plan->header->where,
              "%s; list the joints in the order of their columns, as in --joints %s%s", cause,
              buffer_text(&names), robot->variable_count > MAX_LISTED ? ",..." : "");
    buffer_free(&names);
    return false;
}

bool strays_check(const stray_names *strays, const channel_plan *plan,
                  const variable_remarks *remarks) {
    if (strays->text.failed) return refuse_memory(plan->log);
    const char *name = strays->text.bytes;
    for (size_t i = 0; i < strays->count; i++, name = next_name(name))
        if (!check_name(name, plan, remarks)) return false;
    for (size_t i = 0; i < plan->robot->variable_count; i++)
        if (!remarks[i].held) return true;
    return plan->robot->variable_count == 0 || refuse_no_joint(plan);
}
