/* The report in a real browser, worked by a script. */
#include "base/buffer.h"
#include "cli/clearance/crane.h"
#include "support/cases.h"

#include <stdlib.h>
#include <string.h>

#ifndef AXIQUAD_CHROMIUM
#define AXIQUAD_CHROMIUM ""
#endif

static const char WATCHER[] =
    "<script>const errors = []; onerror = message => { errors.push(message); };</script>";

/* A snapshot is the readout, and the middle and number of the pixels that have the colour of the
 * closest link. What it saw replaces the page. */
static const char DRIVER[] =
    "<script>\n"
    "function snapshot() {\n"
    "  report.view.draw(false);\n"
    "  const { canvas } = report.view, { width, height } = canvas;\n"
    "  const { data: rgba } = canvas.getContext('2d').getImageData(0, 0, width, height);\n"
    "  let pixels = 0, sum = 0;\n"
    "  for (let i = 0; i < rgba.length; i += 4)\n"
    "    if (rgba[i] > rgba[i + 1] && rgba[i + 1] > 2 * rgba[i + 2]) {\n"
    "      pixels++;\n"
    "      sum += i / 4 % width;\n"
    "    }\n"
    "  return { text: document.getElementById('readout').textContent, pixels, x: sum / pixels,\n"
    "           markers: report.view.overlay.markers.length };\n"
    "}\n"
    "const seen = { errors, injected: document.images.length, least: snapshot() };\n"
    "const slider = document.querySelector('input[type=range]');\n"
    "slider.value = 3;\n"
    "slider.dispatchEvent(new Event('input'));\n"
    "seen.later = snapshot();\n"
    "[...document.querySelectorAll('.list tr')].pop().click();\n"
    "seen.row = snapshot();\n"
    "document.querySelectorAll('.controls button, .controls input').forEach(b => b.click());\n"
    "seen.zoomed = snapshot();\n"
    "document.documentElement.textContent = 'SEEN' + JSON.stringify(seen).replace(/[<>&]/g, '#');\n"
    "</script>";

/* The caller releases it. */
static json_t *drive(const char *path) {
    char *page = read_text(path);
    const char *body = strstr(page, "<body>");
    assert_non_null(body);
    buffer text = {0};
    buffer_format(&text, "%.*s%s%s%s", (int)(body - page), page, WATCHER, body, DRIVER);
    write_text("driven.html", buffer_text(&text));
    buffer_free(&text);
    free(page);
    assert_int_equal(system("timeout 120 '" AXIQUAD_CHROMIUM "' --headless --no-sandbox "
                            "--disable-gpu --disable-background-networking --user-data-dir=profile "
                            "--window-size=900,700 --dump-dom \"file://$PWD/driven.html\" "
                            ">dom.txt 2>log.txt"),
                     0);
    char *dom = read_text("dom.txt");
    const char *start = strstr(dom, "SEEN{");
    json_t *seen = start ? json_loads(strchr(start, '{'), JSON_DISABLE_EOF_CHECK, NULL) : NULL;
    free(dom);
    assert_non_null(seen);
    return seen;
}

static void the_slider_and_the_table_move_the_robot(void **state) {
    (void)state;
    if (!*AXIQUAD_CHROMIUM) skip();
    assert_done(
        crane_swings("{\"obstacles\": [{\"name\": \"</script><img src=x>\", \"type\": "
                     "\"cylinder\", \"radius\": 0.1, \"height\": 1, \"position\": [1.5, 0, 0]}]}",
                     "--report", "swing.html"));
    json_t *seen = drive("swing.html");
    const json_t *least = json_object_get(seen, "least"), *later = json_object_get(seen, "later"),
                 *row = json_object_get(seen, "row");
    assert_int_equal(json_array_size(json_object_get(seen, "errors")), 0);
    assert_near(case_number(seen, "injected"), 0, 0);
    assert_string_equal(text_at(least, "text"),
                        "At 1.000 s: 300.0 mm from hook to #/script##img src=x#");
    /* sqrt(3.25 - 3 cos 1) - 0.2 */
    assert_contains(text_at(later, "text"), "At 3.000 s: 1076.4 mm from hook");
    assert_contains(text_at(row, "text"), "At 4.000 s: 1414.3 mm from weight");
    assert_near(case_number(least, "markers"), 2, 0);
    assert_at_most(100, lesser(case_number(least, "pixels"), case_number(later, "pixels")));
    assert_at_most(20, fabs(case_number(least, "x") - case_number(later, "x")));
    const json_t *zoomed = json_object_get(seen, "zoomed");
    assert_string_equal(text_at(zoomed, "text"), text_at(least, "text"));
    assert_at_most(1.5 * case_number(least, "pixels"), case_number(zoomed, "pixels"));
    json_decref(seen);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_slider_and_the_table_move_the_robot),
    };
    return cmocka_run_group_tests(tests, crane_enter, scratch_leave);
}
