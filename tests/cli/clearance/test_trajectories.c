#include "cli/clearance/crane.h"
#include "support/cases.h"

#include <string.h>

#define assert_swing(result) assert_passes(result, 0.3, 1)

static void columns_go_by_name(void **state) {
    (void)state;
    assert_string_equal(assert_swing(crane_moves(SWING)).err, "");
    assert_swing(crane_moves("Spin,label,REACH,Time,Slew\n0,a,1,10,-0.5\n0,b,1,14,1.5\n"));
    assert_swing(crane_moves("\xEF\xBB\xBFRun 7\r\n\r\nt;slew;reach\r\n0;-0,5;1\r\n4;1,5;1\r\n"));
    assert_swing(crane_moves("% time slew reach\n0 -0.5 1\n4 1.5 1\n"));
    assert_swing(crane_moves("t,slew [rad],slew [rad/s],reach\n0,-0.5,9,1\n4,1.5,9,1\n"));
    assert_refused(crane_moves("slew,reach,SLEW\n0,1,0\n"), "line 1", "'slew' has two columns");
}

static void time_is_optional(void **state) {
    (void)state;
    const outcome untimed = crane_moves("slew,reach\n-2,1\n-0.5,1\n1.5,1\n");
    assert_string_equal(text_at(json_line(assert_passes(untimed, 0.3, 1.25)), "time_unit"), "row");
    assert_passes(crane_moves("slew,reach\n1,1\n"), sqrt(3.25 - 3 * cos(1)) - 0.2, 0);
    assert_passes(crane_moves(SWING, "--time-column", "none"), 0.3, 0.25);

    const char *other = "sim_time,slew,reach\n0,-0.5,1\n4,1.5,1\n";
    assert_contains(assert_passes(crane_moves(other), 0.3, 0.25).err, "--time-column");
    assert_swing(crane_moves(other, "--time-column", "sim_time"));
    assert_swing(crane_moves(other, "--time-column", "1"));
    assert_refused(crane_moves(other, "--time-column", "clock"), "no column 'clock'");
}

static void time_has_units(void **state) {
    (void)state;
    assert_swing(crane_moves("time [ms],slew,reach\n0,-0.5,1\n4000,1.5,1\n"));
    assert_swing(crane_moves("time_us,slew,reach\n0,-0.5,1\n4e6,1.5,1\n"));
    assert_swing(crane_moves("t,slew,reach\n0,-0.5,1\n4000,1.5,1\n", "--time-unit", "ms"));
    assert_swing(crane_moves("%time,slew,reach\n0,-0.5,1\n4000000000,1.5,1\n"));
    assert_contains(assert_swing(crane_moves("%time,slew,reach\n0.5,-0.5,1\n4.5,1.5,1\n")).err,
                    "as seconds");
    assert_contains(
        assert_swing(crane_moves("stamp,slew,reach\n1700000000000,-0.5,1\n1700000004000,1.5,1\n"))
            .err,
        "as milliseconds");
    assert_refused(crane_moves(SWING, "--time-unit", "weeks"), "'weeks' is no unit of time");
}

/* Doubles near these stamps lie 256 ns apart. */
static void nanoseconds_are_exact(void **state) {
    (void)state;
    const json_t *answer = json_line(
        crane_moves("%time,slew,reach\n1700000000000000001,-0.5,1\n1700000000000000009,1.5,1\n"));
    assert_near(case_number(answer, "duration"), 8e-9, 1e-20);
    assert_refused(crane_moves("%time,slew\n1700000000000000009,0\n1700000000000000008,1\n"),
                   "line 3", "backwards");
}

static void time_never_falls(void **state) {
    (void)state;
    assert_refused(crane_moves("t,slew\n0,0\n2,0\n,0\n1,0\n"), "line 5", "backwards", "line 3");
    assert_refused(crane_moves("t,slew\n,0\n2,0\n"), "line 2", "first row has no time");
    assert_refused(crane_moves("t,slew\n0,0\n,0\n"), "line 3", "last row has no time");
    assert_passes(crane_moves("t,slew,reach\n7,-0.5,1\n7,1.5,1\n"), 0.3, 0.25);

    const outcome jump = crane_moves("t,slew,reach\n0,-1,1\n1,-0.5,1\n1,1.5,1\n2,2,1\n");
    assert_near(case_number(item_at(json_line(assert_swing(jump)), "joints", 0), "value"), 0, 1e-3);
}

static void plotjuggler_is_read(void **state) {
    (void)state;
    /* By the rows' indices the empty cell would be 0.5, and the pass would come at 0.1 s. */
    const outcome result = assert_swing(
        crane_moves("__time,/joint_states/header/stamp,/joint_states/reach/position,"
                    "/joint_states/slew/effort,/joint_states/slew/position,/battery/level\n"
                    "1700000000.5,1,,7,-0.5,\n1700000000.7,,1,,,80\n1700000004.5,2,,7,1.5,\n"));
    assert_contains(result.err, "3 empty cells are interpolated");
    assert_swing(crane_moves("t,slew,reach\n0,-0.5,1\n,0.5,1\n4,1.5,1\n"));
}

static void plotjugglers_indexed_columns_are_read(void **state) {
    (void)state;
    const char *unnamed = "__time,/js/position.0,/js/position.1,/js/velocity.0,/js/velocity.1\n"
                          "0,-0.5,1,9,9\n4,1.5,1,9,9\n";
    const char *named = "__time,/js/name[0],/js/name[1],/js/position[0],/js/position[1]\n"
                        "0,reach,slew,1,-0.5\n4,,,1,1.5\n";
    assert_refused(crane_moves(unnamed), "--joints");
    assert_swing(crane_moves(unnamed, "--joints", "slew,reach"));
    assert_swing(crane_moves(named));
    assert_swing(crane_moves(named, "--joints", "reach,slew"));
    assert_refused(crane_moves(named, "--joints", "slew,reach"), "line 2", "names 'reach'");
    assert_refused(
        crane_moves("/a/name[0],/a/position[0],/b/name[0],/b/position[0]\nslew,0,slew,1\n"),
        "line 2", "two values");
}

static void time_may_be_a_date(void **state) {
    (void)state;
    assert_swing(crane_moves(
        "time,slew,reach\n2024-02-29 23:59:58.5,-0.5,1\n2024-03-01 00:00:02.5,1.5,1\n"));
    assert_swing(crane_moves(
        "time,slew,reach\n2024-01-01T00:59:57+01:00,-0.5,1\n2024-01-01T00:00:01Z,1.5,1\n"));
    assert_swing(crane_moves("time [h:m:s];slew;reach\n9:59:59,25;-0,5;1\n10:00:03,25;1,5;1\n"));
    assert_refused(crane_moves("time,slew\n01/02/2024 10:00:00,0\n"), "line 2", "2024-03-01");
    assert_refused(crane_moves("time,slew\n0:00:01,0\n2,0\n"), "line 3", "line 2");
}

#define ROSTOPIC                                                                                   \
    "%time,field.header.seq,field.header.stamp,field.header.frame_id,field.name0,field.name1,"     \
    "field.position0,field.position1,field.velocity0,field.velocity1\n"

static void rostopic_is_read(void **state) {
    (void)state;
    const outcome result =
        assert_swing(crane_moves(ROSTOPIC "1700000000000000000,1,5,,slew,reach,-0.5,1,9,9\n"
                                          "1700000002000000000,2,5,,left,right,0.3,0.3,9,9\n"
                                          "1700000004000000000,3,5,,reach,slew,1,1.5,9,9\n"));
    assert_contains(result.err, "'left' is no joint");
    assert_refused(crane_moves(ROSTOPIC "1,1,5,,slew,raech,0,1,9,9\n"), "'raech' nearly matches");
}

static void a_list_stands_in_for_a_header(void **state) {
    (void)state;
    assert_refused(crane_moves("-0.5,1\n1.5,1\n"), "no header", "--joints slew,reach,spin");
    assert_passes(crane_moves("1,-0.5\n1,1.5\n", "--joints", "reach,slew"), 0.3, 0.25);
    assert_contains(assert_swing(crane_moves("0 -0.5 1\n4 1.5 1\n", "--joints", "slew reach")).err,
                    "as time");
    assert_swing(crane_moves("-0.5,9,0,1\n1.5,9,4,1\n", "--joints", "slew,-,time,reach"));
    assert_swing(crane_moves("pan,t,out\n-0.5,0,1\n1.5,4,1\n", "--joints", "slew,reach"));
    assert_swing(crane_moves(SWING, "--joints", "reach,slew"));
    assert_swing(crane_moves("9,1,0,-0.5\n9,1,4,1.5\n", "--joints", "slew,reach", "--columns",
                             "4,2", "--time-column", "3"));

    assert_refused(crane_moves("0,1,2,3\n", "--joints", "slew,reach"), "4 columns", "--columns");
    assert_refused(crane_moves("0,1\n", "--joints", "slow,reach"), "'slow'", "nearest is 'slew'");
    assert_refused(crane_moves("0,1\n", "--joints", "slew,slew"), "twice");
    assert_refused(crane_moves("reach,pan\n1,0\n", "--joints", "slew,reach"), "'reach' to 'slew'");
    assert_refused(crane_moves("reach_pos,slew_pos\n1,0\n", "--joints", "slew,reach"),
                   "'reach_pos' to 'slew'");
    assert_passes(crane_moves("slew_deg,reach_mm\n-10,1000\n30,1000\n", "--joints", "slew,reach"),
                  0.3, 0.25);
    assert_refused(crane_moves(SWING, "--columns", "1,2"), "needs --joints");
}

static void universal_robots_logs_are_read(void **state) {
    (void)state;
    const char *log =
        "timestamp target_q_0 target_q_1 actual_q_0 actual_q_1 actual_qd_0 actual_qd_1\n"
        "812.25 -1 1.2 -0.5 1 0 0\n816.25 1 1.2 1.5 1 0 0\n";
    assert_refused(crane_moves(log), "--joints");
    assert_contains(assert_swing(crane_moves(log, "--joints", "slew,reach")).err, "'actual_q_0'");
    assert_passes(crane_moves(log, "--joints", "slew,reach", "--columns", "target_q_0"), 0.1, 2);
    assert_refused(crane_moves(log, "--joints", "slew,reach,spin", "--columns", "target_q_0"),
                   "--joints lists 3");
    assert_refused(crane_moves("a0 a1 b0 b1\n0 1 0 1\n", "--joints", "slew,reach"), "--columns");
}

static void angles_and_lengths_have_units(void **state) {
    (void)state;
    const char *degrees = "t,slew,reach\n0,-30,1\n4,90,1\n";
    const outcome result = assert_swing(crane_moves(degrees, "--degrees"));
    assert_null(strstr(result.err, "beyond"));
    assert_contains(crane_moves(degrees).err, "give --degrees");
    assert_swing(crane_moves("t,slew (°),reach [mm]\n0,-30,1000\n4,90,1000\n"));
    assert_swing(crane_moves("t,slew,reach\ns,deg,cm\n0,-30,100\n4,90,100\n"));
    assert_refused(crane_moves("slew [mm]\n1\n"), "line 1", "'mm'", "an angle");
    assert_refused(crane_moves("slew [rad]\n1\n", "--degrees"), "--degrees");
}

static void a_mimic_joint_follows_its_rule(void **state) {
    (void)state;
    const outcome result = crane_moves("slew,reach,balance\n2,2,0\n");
    assert_passes(result, sqrt(3.25 + 3 * cos(2)) - 0.2, 0);
    assert_contains(result.err, "'balance' mimics 'reach'");
}

static void a_joint_with_no_column_is_held(void **state) {
    (void)state;
    const outcome result = assert_passes(crane_moves("t,slew\n0,-0.5\n4,1.5\n"), 0.8, 1);
    assert_contains(result.err, "'reach' (at 0.5), 'spin'");
    assert_true(json_is_true(json_object_get(item_at(json_line(result), "joints", 1), "held")));
    assert_contains(assert_passes(crane_moves("slew,reach\n0,\n"), 0.8, 0).err, "'reach'");
    assert_refused(crane_moves("t,slew\n0,\n"), "every joint's column is empty");
}

static void a_near_miss_is_refused(void **state) {
    (void)state;
    assert_refused(crane_moves("slew,raech\n0,1\n"), "line 1", "'reach'", "'raech'");
    assert_refused(crane_moves("slew,reach_joint\n0,1\n"), "'reach'", "'reach_joint'");
    assert_refused(crane_moves("slew,re_ach\n0,1\n"), "'reach'");
    assert_refused(crane_moves("slew,/joint_states/reach2/position\n0,1\n"), "'reach'");
    assert_passes(crane_moves("slew,raech\n0,1\n", "--joints", "slew"), 0.8, 0);
    assert_passes(crane_moves("slew,slew_velocity,research,x\n0,1,1,1\n"), 0.8, 0);
    assert_passes(crane_moves("slew,reach,reach2\n0,1,2\n"), 0.3, 0);
}

static void values_beyond_limits_are_named(void **state) {
    (void)state;
    const outcome result = crane_moves("slew,reach\n2,0.5\n0,0.25\n0,0.4\n");
    assert_passes(result, 0.9, 2);
    assert_contains(result.err, "line 3: joint 'reach' is at 0.25 m");
    assert_contains(result.err, "in 2 rows");
    assert_null(strstr(result.err, "'slew'"));
    assert_refused(crane_moves("slew\n0\n1e7\n"), "line 3", "'slew'");
}

/* A ball on the hook, 0.2 towards the post while `spin` is 0. */
static void a_continuous_joint_wraps_only_on_request(void **state) {
    (void)state;
    write_text("turn.csv", "slew,reach,spin\n0,1,3\n0,1,-3\n");
    const char *scene = "{\"obstacles\": [" POST "], \"attachments\": [{\"link\": \"hook\", "
                        "\"type\": \"sphere\", \"radius\": 0.1, \"position\": [0.2, 0, 0]}]}";
#define TURN CRANE, "--scene", "-", "--trajectory", "turn.csv", "--json"
    assert_contains(assert_passes(axiquad_reading(scene, TURN), 0.1, 0.5).err, "--unwrap");
    const outcome short_way = axiquad_reading(scene, TURN, "--unwrap");
    assert_near(case_number(json_line(short_way), "clearance"), 0.3, 1e-9);
    assert_string_equal(short_way.err, "");
}

static void damaged_tables_are_refused(void **state) {
    (void)state;
    assert_refused(crane_moves("\n"), "empty");
    assert_refused(crane_moves("t,slew\n"), "no row");
    assert_refused(crane_moves("t,slew\n0,0\n1,abc\n"), "line 3", "'abc'", "not a number");
    assert_refused(crane_moves("t,slew\n0,0\n#####,1\n2,0\n"), "line 3", "'#####'");
    assert_refused(crane_moves("t,slew\n0,0\n1,#####\n"), "line 3", "'#####'");
    assert_refused(crane_moves("t,slew\n0,inf\n"), "line 2", "'inf'");
    assert_refused(crane_moves("t,slew\n0,0\n1e300,0\n"), "line 3", "1e300");
    assert_refused(crane_moves("t,slew,reach\n0,0,1\n1,0\n"), "line 3", "too short");
}

static void titles_are_split_into_words(void **state) {
    (void)state;
    const char *const swapped[] = {"t,reachPos,slewPos\n0,1,0\n", "t,reachpos,slewpos\n0,1,0\n",
                                   "t,actualReach,actualSlew\n0,1,0\n",
                                   "t,PLCReach,PLCSlew\n0,1,0\n"};
    for (size_t i = 0; i < sizeof swapped / sizeof *swapped; i++) {
        assert_refused(crane_moves(swapped[i], "--joints", "slew,reach"), "to 'slew'");
        assert_passes(crane_moves(swapped[i], "--joints", "reach,slew"), 0.3, 0);
    }
    assert_refused(crane_moves("t,slew,reachPos\n0,0,1\n"), "'reachPos' nearly matches");
    assert_refused(crane_moves("t,slew,reachmm\n0,0,1\n"), "'reachmm' nearly matches");
    assert_passes(crane_moves("slew,slewVelocity,reachable\n0,1,1\n"), 0.8, 0);
}

/* The swing in degrees and millimetres. */
#define SCALED "0 -30 1000\n4 90 1000\n"

static void stated_units_are_read(void **state) {
    (void)state;
    const char *const named[] = {
        "# time slew reach\n# s deg mm\n" SCALED,
        "# time slew reach\n# [s] [deg] [mm]\n# by the planner\n" SCALED,
        "% time, slew, reach\n% units: -, degrees, mm\n" SCALED,
        "time slew reach\n# s deg mm\n" SCALED,
        "time slew° reach[mm]\n" SCALED,
        "time slew\xB0 reach[mm]\n" SCALED,
    };
    for (size_t i = 0; i < sizeof named / sizeof *named; i++)
        assert_null(strstr(assert_swing(crane_moves(named[i])).err, "unit"));
    const char *const listed[] = {"t slewDeg reachMm\n" SCALED, "t A1° A2mm\n" SCALED,
                                  "# s deg mm\n" SCALED, "seconds deg mm\n" SCALED};
    for (size_t i = 0; i < sizeof listed / sizeof *listed; i++)
        assert_swing(crane_moves(listed[i], "--joints", "slew,reach"));
    assert_swing(crane_moves("timeMs,slew,reach\n0,-0.5,1\n4000,1.5,1\n"));
    assert_refused(crane_moves("t aMm bDeg\n" SCALED, "--joints", "slew,reach"), "an angle");
    assert_contains(
        assert_swing(crane_moves("# cell in mm\nt slew reach\n0 -0.5 1\n4 1.5 1\n")).err,
        "line 1: this line mentions a unit, but 'reach' is read in metres");
    const char *told = "# angles in degrees, lengths in mm\nslew reach\n0 1\n";
    assert_contains(crane_moves(told).err, "'slew' is read in radians");
    const outcome turned = crane_moves(told, "--degrees");
    assert_null(strstr(turned.err, "radians"));
    assert_contains(turned.err, "'reach' is read in metres");
}

static void joined_tables_must_agree(void **state) {
    (void)state;
#define START "# time slew reach\n0 -0.5 1\n"
    assert_refused(crane_moves(START "# time reach slew\n4 1 1.5\n"), "line 3", "line 1",
                   "column 2 has the name 'reach' here and 'slew' there");
    assert_refused(crane_moves("# time slew\n0 0\n# time reach\n4 1\n"), "line 3", "'reach'");
    assert_refused(crane_moves(START "# time slew reach\n# s deg mm\n4 90 1000\n"), "line 3",
                   "the unit");
    assert_refused(crane_moves(START "# s deg mm\n# time slew reach\n4 90 1000\n"), "the unit");
    assert_refused(crane_moves(START "# s deg mm\n4 90 1000\n"), "line 3", "the unit");
    assert_refused(
        crane_moves("0 -0.5 1\n# time reach slew\n4 1 1.5\n", "--joints", "time,slew,reach"),
        "line 2", "differs");
    assert_refused(crane_moves("0 1\n# slew reach\n2 1\n"), "line 1", "above the header");

    assert_swing(crane_moves(START "#Time, Slew, Reach\n# now slew round\n4 1.5 1\n"));
    assert_swing(crane_moves("\tt\tslew\treach\n0\t0\t-0.5\t1\n\tt\tslew\treach\n0\t4\t1.5\t1\n"));
    assert_swing(crane_moves(START "4 1.5 1\n# time reach slew\n"));
    assert_swing(crane_moves("# t slew reach\n# s deg mm\n0 -30 1000\n"
                             "# t slew reach\n# s deg mm\n4 90 1000\n"));
    assert_swing(
        crane_moves("t,slew,reach\ns,deg,mm\n0,-30,1000\nt,slew,reach\ns,deg,mm\n4,90,1000\n"));
}

static void no_value_is_read_without_its_name(void **state) {
    (void)state;
#define NAMED "time,name0,name1,position0,position1\n"
    const char *late = NAMED "0,,,-0.5,1\n4,slew,reach,1.5,1\n";
    assert_refused(crane_moves(late), "line 2", "'position0' has a value", "--joints");
    assert_swing(crane_moves(late, "--joints", "slew,reach"));
    assert_passes(crane_moves(NAMED "0,,,,\n4,slew,reach,0,1\n"), 0.3, 0);

    assert_swing(crane_moves(NAMED "0,1,2,-0.5,1\n4,1,2,1.5,1\n", "--joints", "slew,reach"));

#define FIRST ROSTOPIC "1,1,5,,slew,reach,0,1,9,9\n"
    assert_refused(crane_moves(FIRST "2,2,5,,slew,0,9\n"), "line 3", "too short", "one publisher");
    assert_refused(crane_moves(FIRST "2,2,5,,slew,reach,spin,0,1,0,9,9,9\n"), "too long",
                   "one publisher");
    assert_refused(crane_moves("name0,name1,position0,position1\nslew,reach,0,1\nslew,0.5,9,9\n"),
                   "line 3", "'0.5' stands where a joint's name belongs");
}

static void a_row_that_may_number_the_columns_is_noted(void **state) {
    (void)state;
    assert_contains(assert_passes(crane_moves("0,1\n2,1\n", "--joints", "slew,reach"), 0.3, 0).err,
                    "line 1: this row is taken as a waypoint");
    assert_contains(crane_moves(",0,1\n0,2,1\n", "--joints", "-,slew,reach").err, "as a waypoint");
    assert_null(strstr(crane_moves("2,1\n0,1\n", "--joints", "slew,reach").err, "as a waypoint"));
    assert_null(strstr(crane_moves("slew,reach\n0,1\n").err, "as a waypoint"));
}

static void time_may_be_a_duration(void **state) {
    (void)state;
    assert_swing(crane_moves("time,slew,reach\n00:58.5,-0.5,1\n01:02.5,1.5,1\n"));
    assert_swing(crane_moves("time;slew;reach\n59:59,0;-0,5;1\n1:00:03,0;1,5;1\n"));
    assert_swing(
        crane_moves("time,slew,reach\n0 days 23:59:57.500000,-0.5,1\n1 days 00:00:01.5,1.5,1\n"));
    assert_swing(crane_moves("time,slew,reach\n-1 days +23:59:59,-0.5,1\n0 days 00:00:03,1.5,1\n"));
    assert_swing(crane_moves("time,slew,reach\n23:59:59,-0.5,1\n\"1 day, 0:00:03\",1.5,1\n"));
    assert_refused(crane_moves("time,slew\n13:05,0\n"), "line 2", "'13:05' is not read");
}

static void a_title_may_join_a_names_words_otherwise(void **state) {
    (void)state;
    write_text(
        "arm.urdf",
        "<robot name='arm'><link name='a'/><link name='b'/><link name='c'/>"
        "<link name='d'><collision><geometry><sphere radius='1'/></geometry></collision></link>"
        "<joint name='lift' type='continuous'><parent link='a'/><child link='b'/></joint>"
        "<joint name='arm_lift' type='continuous'><parent link='b'/><child link='c'/></joint>"
        "<joint name='A3' type='continuous'><parent link='c'/><child link='d'/></joint>"
        "</robot>");
#define ARM(table, joints)                                                                         \
    axiquad_reading(table, "clearance", "--robot", "arm.urdf", "--scene", "post.json",             \
                    "--trajectory", "-", "--joints", joints)
    assert_done(ARM("liftPos,armLiftPos,a_3_pos\n0,0,0\n", "lift,arm_lift,A3"));
    assert_refused(ARM("armLiftPos\n0\n", "lift"), "'armLiftPos' to 'lift'");
    assert_refused(ARM("a_3_pos\n0\n", "lift"), "'a_3_pos' to 'lift'");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(columns_go_by_name),
        cmocka_unit_test(time_is_optional),
        cmocka_unit_test(time_has_units),
        cmocka_unit_test(nanoseconds_are_exact),
        cmocka_unit_test(time_never_falls),
        cmocka_unit_test(plotjuggler_is_read),
        cmocka_unit_test(plotjugglers_indexed_columns_are_read),
        cmocka_unit_test(time_may_be_a_date),
        cmocka_unit_test(rostopic_is_read),
        cmocka_unit_test(a_list_stands_in_for_a_header),
        cmocka_unit_test(universal_robots_logs_are_read),
        cmocka_unit_test(angles_and_lengths_have_units),
        cmocka_unit_test(a_mimic_joint_follows_its_rule),
        cmocka_unit_test(a_joint_with_no_column_is_held),
        cmocka_unit_test(a_near_miss_is_refused),
        cmocka_unit_test(values_beyond_limits_are_named),
        cmocka_unit_test(a_continuous_joint_wraps_only_on_request),
        cmocka_unit_test(damaged_tables_are_refused),
        cmocka_unit_test(titles_are_split_into_words),
        cmocka_unit_test(stated_units_are_read),
        cmocka_unit_test(joined_tables_must_agree),
        cmocka_unit_test(no_value_is_read_without_its_name),
        cmocka_unit_test(a_row_that_may_number_the_columns_is_noted),
        cmocka_unit_test(time_may_be_a_duration),
        cmocka_unit_test(a_title_may_join_a_names_words_otherwise),
    };
    return cmocka_run_group_tests(tests, crane_enter, scratch_leave);
}
