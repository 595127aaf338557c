#include "peers/geodesy.h"

#include <GeographicLib/Geocentric.hpp>

#include <vector>

struct job {
    GeographicLib::Geocentric spheroid;
    std::vector<aq_vec3> points;
};

namespace {

job *prepare(const task *work) {
    if (!is_geodetic(work)) return nullptr;
    job *prepared = new job{{work->a->radial, flattening(work)}, std::vector<aq_vec3>(work->count)};
    localise_points(work, prepared->points.data());
    return prepared;
}

double query(job *prepared, size_t index) {
    const aq_vec3 point = prepared->points[index];
    double latitude, longitude, height;
    prepared->spheroid.Reverse(point.x, point.y, point.z, latitude, longitude, height);
    return height;
}

} // namespace

AQ_API const method geographiclib_height = {prepare, query};
