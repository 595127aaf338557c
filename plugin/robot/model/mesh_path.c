/* From the name of a mesh in a URDF to a file. */
#include "loader.h"
#include "package.h"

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
    aqi_package guessed; /* the package for which a folder of another name stands in */
    aq_error doubt;      /* why a file that was found in such a folder is not taken */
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
    const aqi_package wanted = aqi_package_of_path(name);
    const char *slash = strrchr(folder, '/'), *own = slash ? slash + 1 : folder;
    return strcmp(own, wanted.name) == 0 ||
           (wanted.name[0] && strcmp(aqi_package_of_folder(folder).name, wanted.name) == 0);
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

/* A package that was copied under another name. Packages often hold files of the same name, so the
 * folder must not be known as another, and the URDF must name no other that it could be. `above` is
 * a folder whose package.xml covers this one too, or NULL. */
static bool try_stand_in(hunt *search, const aqi_loader *loader, const char *folder,
                         const char *above, const char *name) {
    if (!try_path(search, "%s%s", folder, strchr(name, '/'))) return false;
    const aqi_package wanted = aqi_package_of_path(name);
    aqi_package other = aqi_package_of_folder(folder);
    if (!other.name[0] && above) other = aqi_package_of_folder(above);
    const bool known = other.name[0];
    if (!known) other = aqi_other_package(loader->xml.root, &wanted);
    if (!other.name[0] || strcmp(other.name, wanted.name) == 0) {
        search->guessed = wanted;
        return true;
    }
    aqi_describe(&search->doubt,
                 "%s is not taken, as it %s the package `%s`%s, so add the folder that holds `%s` "
                 "to the package paths; ",
                 search->found, known ? "belongs to" : "may belong to", other.name,
                 known ? "" : ", which the URDF names too", wanted.name);
    return false;
}

static bool try_package(hunt *search, const aqi_loader *loader, const char *home,
                        const char *name) {
    const aq_robot_options *options = &loader->options;
    for (size_t i = 0; i < options->package_path_count; i++)
        if (try_folder(search, options->package_paths[i], name)) return true;
    if (try_upwards(search, home, name) || try_variable(search, "ROS_PACKAGE_PATH", "", name) ||
        try_variable(search, "AMENT_PREFIX_PATH", "/share", name))
        return true;
    if (!strchr(name, '/')) return false;
    for (size_t i = 0; i < options->package_path_count; i++)
        if (try_stand_in(search, loader, options->package_paths[i], NULL, name)) return true;
    char parent[PATH_MAX + 4];
    snprintf(parent, sizeof parent, "%s/..", home);
    return try_stand_in(search, loader, home, parent, name) ||
           try_stand_in(search, loader, parent, NULL, name);
}

static bool try_name(hunt *search, const aqi_loader *loader, const char *name) {
    const char *urdf = loader->xml.path, *slash = strrchr(urdf, '/');
    char home[PATH_MAX] = ".";
    if (slash) snprintf(home, sizeof home, "%.*s", slash == urdf ? 1 : (int)(slash - urdf), urdf);
    const char *package = aqi_package_path(name), *file = aqi_after(name, "file://");
    if (package) return try_package(search, loader, home, package);
    if (file) name = aqi_after(file, "localhost/") ? strchr(file, '/') : file;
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

/* Once for each folder, as a robot has many meshes. */
static aq_status note_stand_in(aqi_loader *loader, const hunt *search, const char *name) {
    const char *file = strrchr(search->found, '/');
    aq_error note;
    aqi_describe(&note, "No folder is named for the package `%s`, so meshes are taken from %.*s: ",
                 search->guessed.name, (int)(file - search->found), search->found);
    for (size_t i = 0; i < loader->model->robot.note_count; i++)
        if (aqi_after(loader->notes[i], note.message)) return AQ_OK;
    aqi_append(&note, "%s for %s, and any others likewise.", file + 1, name);
    return aqi_add_note(loader, note.message);
}

aq_status aqi_find_mesh(aqi_loader *loader, const xmlNode *mesh, const char **path) {
    const char *name;
    AQI_TRY(aqi_xml_required(&loader->xml, mesh, "filename", &name));
    if (aqi_after(name, "http://") || aqi_after(name, "https://"))
        return AQI_XML_FAIL(&loader->xml, mesh, AQ_ERROR_FILE,
                            "the collision mesh %s is not fetched; save it and name the file",
                            name);
    hunt search = {0};
    if (!try_spellings(&search, loader, name))
        return AQI_XML_FAIL(&loader->xml, mesh, AQ_ERROR_FILE,
                            "cannot find the collision mesh %s; %sit was sought at %s", name,
                            search.doubt.message, search.tried.message);
    if (search.guessed.name[0]) AQI_TRY(note_stand_in(loader, &search, name));
    *path = aqi_pool_text(&loader->model->pool, search.found);
    return *path ? AQ_OK : aqi_no_memory(loader->xml.error);
}
