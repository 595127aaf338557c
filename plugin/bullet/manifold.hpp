// Hands the core's contacts to Bullet.
#ifndef AQ_BULLET_MANIFOLD_HPP
#define AQ_BULLET_MANIFOLD_HPP

#include "mesh.hpp"

#include <BulletCollision/CollisionDispatch/btManifoldResult.h>

namespace aqi {

// A contact, and the triangle that it lies on if B is a mesh.
struct Found {
    const aq_contact *contact;
    const Triangle *triangle;
};

// Writes contacts from A to B into a manifold whose bodies may stand in either order.
class ManifoldWriter {
public:
    ManifoldWriter(btManifoldResult &result, btPersistentManifold &manifold,
                   const btCollisionObjectWrapper &a, const btCollisionObjectWrapper &b)
        : result_(result), manifold_(manifold), b_(b),
          a_is_first_(manifold.getBody0() == a.getCollisionObject()) {
        result.setPersistentManifold(&manifold);
    }

    // Through the result, so that Bullet's materials and callbacks all see it.
    void add(Found found) const {
        if (found.triangle)
            add_on_triangle(*found.contact, *found.triangle);
        else
            add_point(*found.contact);
    }

    // Makes these the manifold's only points. Each inherits the impulse, age and user data of the
    // old point that it follows.
    void replace_all(const Found *found, int count) const;

private:
    void add_point(const aq_contact &contact) const {
        result_.addContactPoint(normal_of(contact), point_of(contact), to_bullet(contact.distance));
    }
    void add_on_triangle(const aq_contact &contact, const Triangle &triangle) const;

    // Bullet wants the point on its second body, and the normal out of that one.
    btVector3 normal_of(const aq_contact &contact) const {
        return to_bullet(a_is_first_ ? vec3_negate(contact.normal) : contact.normal);
    }
    btVector3 point_of(const aq_contact &contact) const {
        return to_bullet(a_is_first_ ? contact.point_b : contact.point_a);
    }

    btManifoldResult &result_;
    btPersistentManifold &manifold_;
    const btCollisionObjectWrapper &b_;
    bool a_is_first_;
};

// Whether its contacts press on a body from opposite sides.
bool encloses(const btPersistentManifold &manifold);

// Orders more contacts than one manifold holds, so that each goes to the one with the old point
// that it follows. Returns how many go to the first.
int share_out(const btPersistentManifold &first, const btPersistentManifold &second, Found *found,
              int count);

} // namespace aqi

#endif
