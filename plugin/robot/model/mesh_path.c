/* From the name of a mesh in a URDF to a file. */
#include "loader.h"

#include <libxml/uri.h>

#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { MAX_FOLDERS_UP = 6 };

typedef struct hunt {
    char found[PATH_MAX];
    aq_error tried;
} hunt;

static bool try_path(hunt *search, const char *format, ...) AQI_PRINTF(2, 3);

static bool try_path(hunt *search, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(search->found, sizeof search->found, format, arguments);
    va_end(arguments);
    struct stat facts;
    if (length < PATH_MAX && stat(search->found, &facts) == 0 && S_ISREG(facts.st_mode))
        return true;
    aqi_append(&search->tried, "%s%s", search->tried.message[0] ? ", " : "", search->found);
    return false;
}

/* Whether a folder is the package that `name` starts with, by its own name or its manifest's. */
static bool is_package(const char *folder, const char *name) {
    const size_t length = strcspn(name, "/");
    const char *slash = strrchr(folder, '/'), *own = slash ? slash + 1 : folder;
    if (strlen(own) == length && strncmp(own, name, length) == 0) return true;
    char path[PATH_MAX + 16], wanted[256], head[4096] = {0};
    snprintf(path, sizeof path, "%s/package.xml", folder);
    snprintf(wanted, sizeof wanted, "<name>%.*s</name>", (int)length, name);
    FILE *manifest = fopen(path, "rb");
    if (!manifest) return false;
    const bool named = fread(head, 1, sizeof head - 1, manifest) > 0 && strstr(head, wanted);
    fclose(manifest);
    return named;
}

/* `name` is PACKAGE/FILE, and the folder either holds the package or is it. */
static bool try_folder(hunt *search, const char *folder, const char *name) {
    const char *file = strchr(name, '/');
    if (file && is_package(folder, name) && try_path(search, "%s%s", folder, file)) return true;
    return try_path(search, "%s/%s", folder, name);
}

static bool try_variable(hunt *search, const char *variable, const char *below, const char *name) {
    for (const char *list = getenv(variable); list && *list; list += *list == ':') {
        const size_t length = strcspn(list, ":");
        char folder[PATH_MAX];
        snprintf(folder, sizeof folder, "%.*s%s", (int)length, list, below);
        if (length && try_folder(search, folder, name)) return true;
        list += length;
    }
    return false;
}

static bool try_upwards(hunt *search, const char *home, const char *name) {
    char folder[PATH_MAX];
    if (!realpath(home, folder)) return false;
    for (int up = 0; up <= MAX_FOLDERS_UP && folder[0]; up++) {
        if (try_folder(search, folder, name)) return true;
        char *slash = strrchr(folder, '/');
        if (slash) *slash = '\0';
    }
    return false;
}

static bool try_package(hunt *search, const aq_robot_options *options, const char *home,
                        const char *name) {
    const char *file = strchr(name, '/');
    for (size_t i = 0; i < options->package_path_count; i++)
        if (try_folder(search, options->package_paths[i], name)) return true;
    if (try_upwards(search, home, name) || try_variable(search, "ROS_PACKAGE_PATH", "", name) ||
        try_variable(search, "AMENT_PREFIX_PATH", "/share", name))
        return true;
    if (!file) return false;
    /* A package that was copied under another name. */
    for (size_t i = 0; i < options->package_path_count; i++)
        if (try_path(search, "%s%s", options->package_paths[i], file)) return true;
    return try_path(search, "%s%s", home, file) || try_path(search, "%s/..%s", home, file);
}

static const char *after(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0 ? text + strlen(start) : NULL;
}

static bool try_name(hunt *search, const aqi_loader *loader, const char *name) {
    const char *urdf = loader->xml.path, *slash = strrchr(urdf, '/');
    char home[PATH_MAX] = ".";
    if (slash) snprintf(home, sizeof home, "%.*s", slash == urdf ? 1 : (int)(slash - urdf), urdf);
    const char *package = after(name, "package://"), *file = after(name, "file://");
    if (!package) package = after(name, "model://");
    if (package) return try_package(search, &loader->options, home, package);
    if (file) name = after(file, "localhost/") ? strchr(file, '/') : file;
    return name[0] == '/' ? try_path(search, "%s", name) : try_path(search, "%s/%s", home, name);
}

/* As written, and then with %20 and the backslashes of Windows read for what they mean. */
static bool try_spellings(hunt *search, const aqi_loader *loader, const char *name) {
    if (try_name(search, loader, name)) return true;
    char *plain = strpbrk(name, "%\\") ? xmlURIUnescapeString(name, 0, NULL) : NULL;
    if (!plain) return false;
    for (char *mark = plain; (mark = strchr(mark, '\\'));) *mark = '/';
    const bool found = try_name(search, loader, plain);
    xmlFree(plain);
    return found;
}

aq_status aqi_find_mesh(aqi_loader *loader, const xmlNode *mesh, const char **path) {
    const char *name;
    AQI_TRY(aqi_xml_required(&loader->xml, mesh, "filename", &name));
    if (after(name, "http://") || after(name, "https://"))
        return AQI_XML_FAIL(&loader->xml, mesh, AQ_ERROR_FILE,
                            "the collision mesh %s is not fetched; save it and name the file",
                            name);
    hunt search = {0};
    if (!try_spellings(&search, loader, name))
        return AQI_XML_FAIL(&loader->xml, mesh, AQ_ERROR_FILE,
                            "cannot find the collision mesh %s; it was sought at %s", name,
                            search.tried.message);
    *path = aqi_pool_text(&loader->model->pool, search.found);
    return *path ? AQ_OK : aqi_no_memory(loader->xml.error);
}
