/* Tells the forms of a SHAPE apart, and turns each into the same JSON object. */
#include "shapes/model.h"
#include "shapes/short_form.h"

#include <string.h>
#include <sys/stat.h>

static bool is_equation(const char *text) {
    aq_equation equation;
    return aq_parse_equation(text, &equation, NULL) == AQ_OK;
}

/* An equation may begin with a brace too. */
static bool looks_like_json(const char *whole) {
    const span text = span_trimmed(span_of(whole));
    const bool opens =
        span_starts_with(text, "{") || (span_starts_with(text, "[") && span_holds(text, '{'));
    return opens && !is_equation(whole);
}

/* Any other name is a file only if it is no equation, and one of that name exists. */
static bool names_file(const char *argument) {
    const span text = span_of(argument);
    if (looks_like_json(argument)) return false;
    if (span_is(text, "-") || span_starts_with(text, "/") || span_starts_with(text, "./") ||
        span_starts_with(text, "../"))
        return true;
    if (span_ends_with(text, ".json") && !(is_short_form(argument) && strchr(argument, '=')))
        return true;
    struct stat status;
    return !is_equation(argument) && stat(argument, &status) == 0 && !S_ISDIR(status.st_mode);
}

static bool parse_any_form(document *json) {
    const char *text = buffer_text(&json->text);
    const span all = {text, text + json->text.length};
    /* A file holds JSON, but standard input may hold whatever an argument may. */
    if (json->path || looks_like_json(text) || (json->name && span_is_empty(span_trimmed(all))))
        return document_parse(json);
    json->text.length = 0;
    if (is_short_form(text)) return short_form_parse(text, json);
    json->root = json_pack("{s:s, s:s}", "type", "equation", "equation", text);
    return json->root || refuse_memory(json->log);
}

bool model_from_argument(const char *argument, const char *label, const model_rules *rules,
                         model *made, messages *log) {
    *made = (model){.kind = MODEL_SHAPE};
    document json = {.log = log};
    bool good = true;
    if (names_file(argument))
        good = document_read(&json, argument, log);
    else
        text_append_as_utf8(&json.text, span_of(argument));
    good = good && parse_any_form(&json);
    const object from = {&json, json.root, json.name ? NULL : label};
    good = good && model_from_object(&from, rules, made);
    document_free(&json);
    return good;
}
