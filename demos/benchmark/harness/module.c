#include "harness/module.h"

#include "configuration.h"
#include "harness/support.h"

#include <dlfcn.h>
#include <string.h>
#include <unistd.h>

static short_text path_of(const char *module) { return phrase(MODULE_PATH_FORMAT, module); }

bool module_exists(const char *module) {
    /* A file alone may be left from another configuration. */
    return strstr(";" MODULES ";", phrase(";%s;", module).text) &&
           access(path_of(module).text, R_OK) == 0;
}

void *module_symbol(const char *module, const char *symbol) {
    if (!module_exists(module)) return NULL;
    void *library = dlopen(path_of(module).text, RTLD_LAZY | RTLD_LOCAL);
    if (!library) fail("%s", dlerror());
    return dlsym(library, symbol);
}
