#include "input/document.h"

#include <string.h>

/* Jansson keeps no positions, but the n-th value of its tree is the n-th value of the text. */
typedef struct value_scanner {
    const char *at;
    size_t line, depth;
} value_scanner;

static const char *string_end(const char *at) {
    for (at++; *at && *at != '"'; at++) at += at[0] == '\\' && at[1];
    return at + (*at == '"');
}

/* Moves past the first token of the next value. False at the end of the text. */
static bool next_value(value_scanner *scanner) {
    static const char BETWEEN[] = " \t\r\n,:]}";
    for (const char *at = scanner->at; *at;) {
        if (strchr(BETWEEN, *at)) {
            scanner->line += *at == '\n';
            scanner->depth -= scanner->depth && (*at == ']' || *at == '}');
            at++;
            continue;
        }
        const bool opens = *at == '[' || *at == '{';
        scanner->depth += opens;
        at = opens ? at + 1 : *at == '"' ? string_end(at) : at + strcspn(at, BETWEEN);
        const bool is_key = !opens && at[strspn(at, " \t\r\n")] == ':';
        if (is_key) continue;
        scanner->at = at;
        return true;
    }
    return false;
}

static bool check_limits(const document *json, const char *text) {
    value_scanner scanner = {text, 1, 0};
    for (size_t count = 1; next_value(&scanner); count++) {
        const place where = {json->name, scanner.line};
        if (scanner.depth > MAX_DOCUMENT_NESTING)
            return refuse_at(json->log, where, "brackets are nested deeper than the limit of %d",
                             MAX_DOCUMENT_NESTING);
        if (count > MAX_DOCUMENT_VALUES)
            return refuse_at(json->log, where, "more values than the limit of %d",
                             MAX_DOCUMENT_VALUES);
    }
    return true;
}

/* `stop` lies just past the token that Jansson refused. */
static const char *syntax_hint(const char *text, size_t stop) {
    span before = {text, text + strnlen(text, stop)};
    if (span_is_empty(before)) return "";
    if (span_ends_with(before, "/") || span_ends_with(before, "#")) return "; JSON has no comments";
    if (span_ends_with(before, "`")) return "; remove the code fence";
    if (span_ends_with(before, "\xC2\xA0")) return "; that is a no-break space";
    if (span_ends_with(before, "\xE2\x88\x92")) return "; write the minus as -";
    if (span_ends_with(before, "'") || span_ends_with(before, "“") || span_ends_with(before, "”"))
        return "; JSON takes straight double quotes";
    if (span_ends_with(before, "nan") || span_ends_with(before, "infinity"))
        return "; a number must be finite";
    const bool closes = before.end[-1] == ']' || before.end[-1] == '}';
    before.end--;
    return closes && span_ends_with(span_trimmed(before), ",") ? "; remove the comma before it"
                                                               : "";
}

bool document_parse(document *json) {
    const char *text = buffer_text(&json->text);
    if (json->text.failed) return refuse_memory(json->log);
    if (span_is_empty(span_trimmed((span){text, text + json->text.length})))
        return refuse_at(json->log, ((place){json->name, 0}), "it is empty");
    if (!check_limits(json, text)) return false;
    json_error_t error;
    json->root = json_loadb(text, json->text.length,
                            JSON_REJECT_DUPLICATES | JSON_DECODE_INT_AS_REAL, &error);
    if (json->root) return true;
    const place where = {json->name, error.line > 0 ? (size_t)error.line : 0};
    if (json_error_code(&error) == json_error_null_character)
        return refuse_at(json->log, where, "a text holds a NUL character");
    /* Jansson gives no words where it runs out of memory. */
    if (!*error.text) return refuse_memory(json->log);
    return refuse_at(json->log, where, "not valid JSON: %s%s%s", error.text,
                     syntax_hint(text, (size_t)error.position),
                     json->foreign_line ? "; the file is not UTF-8, so save it as that" : "");
}

/* Whatever reads the text as a string would stop there. */
static bool check_no_nul(document *json) {
    place where = {json->name, 1};
    const char *at = buffer_text(&json->text);
    if (strlen(at) == json->text.length) return true;
    for (; *at; at++) where.line += *at == '\n';
    return refuse_at(json->log, where, "it holds a NUL character, so it is no text");
}

bool document_read(document *json, const char *path, messages *log) {
    *json = (document){.log = log, .path = strcmp(path, "-") == 0 ? NULL : path};
    source *input = source_open(path, log);
    if (!input) return false;
    json->name = source_place(input).file;
    const bool read = source_read_text(input, MAX_DOCUMENT_BYTES, &json->text, &json->foreign_line);
    source_close(input);
    if (json->foreign_line)
        add_note(log, (place){json->name, json->foreign_line},
                 "the text is not UTF-8, so it is read as Windows-1252");
    return read && check_no_nul(json);
}

bool document_load(document *json, const char *path, messages *log) {
    return document_read(json, path, log) && document_parse(json);
}

void document_free(document *json) {
    json_decref(json->root);
    json->root = NULL;
    buffer_free(&json->text);
}

/* Walks the tree and the text in step, and stops at the value sought. */
static bool walk_to(json_t *value, const json_t *container, const char *key,
                    value_scanner *scanner) {
    next_value(scanner);
    if (value == container && !key) return true;
    const char *name;
    json_t *member;
    json_object_foreach(value, name, member) {
        if (value == container && strcmp(name, key) == 0) return next_value(scanner);
        if (walk_to(member, container, key, scanner)) return true;
    }
    for (size_t i = 0; i < json_array_size(value); i++)
        if (walk_to(json_array_get(value, i), container, key, scanner)) return true;
    return false;
}

place document_place(const document *json, const json_t *container, const char *key) {
    if (key && !json_object_get(container, key)) key = NULL;
    value_scanner scanner = {json->text.bytes, 1, 0};
    const bool found = json->text.length && walk_to(json->root, container, key, &scanner);
    return (place){json->name, found ? scanner.line : 0};
}

void document_resolve(const document *json, const char *path, buffer *resolved) {
    if (json->path && path[0] != '/')
        buffer_append(resolved, json->path, folder_length(json->path));
    buffer_append_text(resolved, path);
}
