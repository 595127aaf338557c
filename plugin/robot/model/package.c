#include "package.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_MANIFEST_BYTES = 1 << 20 };

const char *aqi_after(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0 ? text + strlen(start) : NULL;
}

const char *aqi_package_path(const char *name) {
    const char *path = aqi_after(name, "package://");
    return path ? path : aqi_after(name, "model://");
}

static aqi_package package_named(const char *text, const char *ends) {
    aqi_package package;
    snprintf(package.name, sizeof package.name, "%.*s", (int)strcspn(text, ends), text);
    return package;
}

aqi_package aqi_package_of_path(const char *path) { return package_named(path, "/\\"); }

aqi_package aqi_package_of_folder(const char *folder) {
    static const char spaces[] = " \t\r\n";
    aqi_package package = {""};
    char path[PATH_MAX + 32];
    snprintf(path, sizeof path, "%s/package.xml", folder);
    aqi_bytes bytes = {0}, text = {0};
    aqi_xml manifest = {.path = path};
    if (aqi_read_file(path, MAX_MANIFEST_BYTES, &bytes, NULL) == AQ_OK &&
        aqi_decode(bytes.data, bytes.size, path, &text, NULL) == AQ_OK &&
        aqi_xml_parse(&manifest, &text, true) == AQ_OK) {
        const xmlNode *node = aqi_xml_first(manifest.root, "name");
        char *name = node ? (char *)xmlNodeGetContent(node) : NULL;
        if (name) package = package_named(name + strspn(name, spaces), spaces);
        xmlFree(name);
    }
    aqi_xml_close(&manifest);
    free(bytes.data);
    free(text.data);
    return package;
}

aqi_package aqi_other_package(const xmlNode *parent, const aqi_package *own) {
    aqi_package other = {""};
    for (const xmlNode *node = aqi_xml_first(parent, NULL); node && !other.name[0];
         node = aqi_xml_next(node, NULL)) {
        if (aqi_is_listed(" link visual collision geometry ", aqi_xml_name(node))) {
            other = aqi_other_package(node, own);
            continue;
        }
        const char *name = aqi_xml_attribute(node, "filename");
        const char *path = name ? aqi_package_path(name) : NULL;
        if (!path) continue;
        const aqi_package named = aqi_package_of_path(path);
        if (strcmp(named.name, own->name) != 0) other = named;
    }
    return other;
}
