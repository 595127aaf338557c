/* Verdicts, and the rewriting of the manual's page. */
#include "harness/support.h"
#include "report/render.h"
#include "support/testing.h"

#include <stdlib.h>

static const char *last_verdict(const report *out) {
    const json_t *targets = json_object_get(out->document, "targets");
    return text_of(json_array_get(targets, json_array_size(targets) - 1), "verdict");
}

static void a_target_is_judged_by_its_worst_case(void **state) {
    (void)state;
    report out = {.section = "test", .document = report_document(true)};
    target speed = ratio_target("speed", 2);
    report_target(&out, speed);
    assert_string_equal(last_verdict(&out), "not measured");
    target_consider(&speed, 3, "first");
    target_consider(&speed, NAN, "absent");
    report_target(&out, speed);
    assert_string_equal(last_verdict(&out), "met");
    target_consider(&speed, 1.99, "second");
    target_consider(&speed, 5, "third");
    report_target(&out, speed);
    assert_string_equal(last_verdict(&out), "missed");
    assert_string_equal(speed.where, "second");
    assert_int_equal(speed.cases, 3);
    assert_int_equal(speed.misses, 1);

    target error = error_target("error", 1e-9);
    target_consider(&error, INFINITY, "no answer");
    target_consider(&error, 1e-12, "good");
    report_target(&out, error);
    assert_string_equal(last_verdict(&out), "missed");
    json_decref(out.document);
}

static void only_the_marked_tables_of_a_page_change(void **state) {
    (void)state;
    report out = {.section = "test", .document = report_document(true)};
    const column columns[] = {{"name", "case", COLUMN_TEXT},
                              {"ns", "ns", COLUMN_NUMBER},
                              {"ratio", "gain", COLUMN_RATIO},
                              {"error", "error", COLUMN_ERROR}};
    json_t *table = report_table(&out, "known", "Title", columns, COUNT_OF(columns));
    table_row(table, (const char *[]){"cone"}, (double[]){1234.4, 2.5, 3.2e-9});
    table_row(table, (const char *[]){"cone"}, (double[]){0.0456, 99.99, NAN});

    const char *path = "page.md";
    FILE *page = fopen(path, "w");
    assert_non_null(page);
    fputs("Prose\n<!-- table known -->\nold\n<!-- end -->\n"
          "<!-- table other -->\nkept\n<!-- end -->\n",
          page);
    fclose(page);
    update_page(out.document, path);
    update_page(out.document, path);

    char text[512] = "";
    page = fopen(path, "r");
    assert_non_null(page);
    assert_true(fread(text, 1, sizeof text - 1, page) > 0);
    fclose(page);
    assert_string_equal(text, "Prose\n<!-- table known -->\n\n**Title**\n\n"
                              "| case | ns | gain | error |\n|---|--:|--:|--:|\n"
                              "| cone | 1234 | 2.50× | 3e-9 |\n|  | 0.0456 | 100× | - |\n\n"
                              "<!-- end -->\n<!-- table other -->\nkept\n<!-- end -->\n");
    remove(path);
    json_decref(out.document);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_target_is_judged_by_its_worst_case),
                                       cmocka_unit_test(only_the_marked_tables_of_a_page_change)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
