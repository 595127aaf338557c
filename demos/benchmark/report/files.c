/* The report's files, and the manual's page. */
#include "harness/support.h"
#include "report/render.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* A file that takes its name only once it is whole. */
typedef struct draft {
    FILE *file;
    short_text path, scratch;
} draft;

static draft draft_open(short_text path) {
    draft made = {NULL, path, phrase("%s.part", path.text)};
    made.file = fopen(made.scratch.text, "w");
    if (!made.file) fail("cannot write %s: %s", path.text, strerror(errno));
    return made;
}

static void draft_publish(draft *made) {
    const bool damaged = ferror(made->file);
    if (fclose(made->file) == 0 && !damaged && rename(made->scratch.text, made->path.text) == 0)
        return;
    const int cause = errno;
    remove(made->scratch.text);
    fail("cannot write %s: %s", made->path.text, strerror(cause));
}

/* The document's tables, after those of the machine and the targets. The caller releases it. */
static json_t *all_tables(const json_t *document) {
    json_t *tables = json_pack("[oo]", machine_table(document), targets_table(document));
    json_array_extend(tables, json_object_get(document, "tables"));
    return tables;
}

void save_report(const json_t *document, const char *folder) {
    draft data = draft_open(phrase("%s/benchmark.json", folder));
    json_dumpf(document, data.file, JSON_INDENT(1) | JSON_REAL_PRECISION(6));
    fputc('\n', data.file);
    draft_publish(&data);

    draft page = draft_open(phrase("%s/benchmark.md", folder));
    fputs("# AxiQuad benchmark\n", page.file);
    json_t *tables = all_tables(document), *each;
    size_t index;
    json_array_foreach(tables, index, each) print_table(page.file, each, STYLE_MARKDOWN);
    json_decref(tables);
    json_array_foreach(json_object_get(document, "charts"), index, each) {
        if (json_object_size(json_object_get(each, "rows")) == 0) continue;
        const char *id = text_of(each, "id");
        draw_chart(each, phrase("%s/%s.svg", folder, id).text);
        draw_chart(each, phrase("%s/%s.png", folder, id).text);
        fprintf(page.file, "\n![%s](%s.svg)\n", text_of(each, "title"), id);
    }
    draft_publish(&page);
}

static const json_t *table_marked_by(const json_t *tables, const char *line) {
    for (size_t i = 0; i < json_array_size(tables); i++) {
        const json_t *table = json_array_get(tables, i);
        if (json_array_size(json_object_get(table, "rows")) == 0) continue;
        if (strcmp(line, phrase("<!-- table %s -->\n", text_of(table, "id")).text) == 0)
            return table;
    }
    return NULL;
}

static void draw_chart_shown_by(const json_t *charts, const char *line, const char *page) {
    const char *slash = strrchr(page, '/');
    const int folder_length = slash ? (int)(slash - page) + 1 : 0;
    for (size_t i = 0; i < json_array_size(charts); i++) {
        const json_t *chart = json_array_get(charts, i);
        const short_text link = phrase("images/benchmark-%s.png", text_of(chart, "id"));
        if (strstr(line, link.text) && json_object_size(json_object_get(chart, "rows")))
            draw_chart(chart, phrase("%.*s%s", folder_length, page, link.text).text);
    }
}

void update_page(const json_t *document, const char *path) {
    FILE *old = fopen(path, "r");
    if (!old) fail("cannot read %s: %s", path, strerror(errno));
    char *line = NULL, *text = NULL;
    size_t capacity = 0, length = 0;
    FILE *fresh = open_memstream(&text, &length);
    if (!fresh) fail("out of memory");

    json_t *tables = all_tables(document);
    const json_t *open_table = NULL;
    while (getline(&line, &capacity, old) >= 0) {
        if (open_table) {
            if (strncmp(line, "<!-- table ", strlen("<!-- table ")) == 0) break;
            if (strncmp(line, "<!-- end -->", strlen("<!-- end -->")) != 0) continue;
            print_table(fresh, open_table, STYLE_MARKDOWN);
            fputc('\n', fresh);
        }
        fputs(line, fresh);
        open_table = table_marked_by(tables, line);
        draw_chart_shown_by(json_object_get(document, "charts"), line, path);
    }
    if (open_table) fail("%s: no <!-- end --> after table %s", path, text_of(open_table, "id"));
    if (ferror(old) || fclose(fresh) != 0) fail("cannot read %s: %s", path, strerror(errno));
    fclose(old);

    draft page = draft_open(phrase("%s", path));
    fputs(text, page.file);
    draft_publish(&page);
    json_decref(tables);
    free(line);
    free(text);
}
