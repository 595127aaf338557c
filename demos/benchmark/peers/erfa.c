#include "peers/geodesy.h"

#include <erfa.h>
#include <stdlib.h>

struct job {
    double radius, flattening;
    aq_vec3 points[];
};

static job *prepare(const task *work) {
    if (!is_geodetic(work)) return NULL;
    job *prepared = malloc(sizeof(job) + work->count * sizeof(aq_vec3));
    if (!prepared) abort();
    prepared->radius = work->a->radial;
    prepared->flattening = flattening(work);
    localise_points(work, prepared->points);
    return prepared;
}

static double query(job *prepared, size_t index) {
    const aq_vec3 at = prepared->points[index];
    double point[] = {at.x, at.y, at.z}, longitude, latitude, height;
    const int status =
        eraGc2gde(prepared->radius, prepared->flattening, point, &longitude, &latitude, &height);
    return status == 0 ? height : NAN;
}

AQ_API const method erfa_height = {prepare, query};
