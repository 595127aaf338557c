// A triangle on its own has edges that its mesh has not, and they would trip a body that slides or
// rolls.
#ifndef AQ_BULLET_INNER_EDGES_HPP
#define AQ_BULLET_INNER_EDGES_HPP

#include "mesh.hpp"

namespace aqi {

// Of a part with a mesh.
struct Meeting {
    aq_pose frame;  // the mesh's
    double margin;  // the mesh's
    aq_vec3 centre; // the part's, in the world
    double depth;   // of the deepest overlap, or 0
};

// `touched` has the triangles of all the contacts.
void drop_inner_edges(std::vector<MeshContact> &found, const std::vector<Triangle> &touched,
                      const Meeting &meeting);

} // namespace aqi

#endif
