/* Scene files. */
#include "clearance/scene_file.h"
#include "crane.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    messages log = {0};
    document json = {.log = &log, .name = "input"};
    scene_file cell = {0};
    buffer_append(&json.text, (const char *)data, size);
    /* A mesh would be read from whatever path the input holds, which an escape could spell. */
    if (!strstr(buffer_text(&json.text), "mesh") && !strstr(buffer_text(&json.text), "\\u"))
        require_outcome(document_parse(&json) && scene_file_read(&json, crane(), true, &cell, &log),
                        &log);
    scene_file_free(&cell);
    document_free(&json);
    return 0;
}
