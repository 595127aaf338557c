// What FCL and Coal, which descends from it, have in common.
#ifndef BENCHMARK_EIGEN_LIBRARY_HPP
#define BENCHMARK_EIGEN_LIBRARY_HPP

#include "harness/method.h"

#include <Eigen/Core>

#include <memory>
#include <vector>

inline Eigen::Vector3d to_eigen(aq_vec3 v) { return {v.x, v.y, v.z}; }

inline Eigen::Matrix3d rotation_of(const aq_pose &pose) {
    Eigen::Matrix3d rotation;
    rotation << to_eigen(pose.x_axis), to_eigen(pose.y_axis), to_eigen(pose.z_axis);
    return rotation;
}

inline std::shared_ptr<std::vector<Eigen::Vector3d>> vertices_of(const aq_mesh &mesh) {
    auto vertices = std::make_shared<std::vector<Eigen::Vector3d>>();
    for (size_t i = 0; i < mesh.vertex_count; i++) vertices->push_back(to_eigen(mesh.vertices[i]));
    return vertices;
}

// Neither takes a support function, so they run only on their own shapes.
inline bool is_primitive(const body &from) {
    return from.thickness == 0 && from.top_radius == 0 && from.type != AQ_SHAPE_PARABOLOID &&
           from.type != AQ_SHAPE_HYPERBOLOID_ONE_SHEET &&
           from.type != AQ_SHAPE_HYPERBOLOID_TWO_SHEETS;
}

#endif
