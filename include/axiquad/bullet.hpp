// Owning C++ types over bullet.h, and its queries with Bullet's own callbacks. Header only.
// Where the C function returns a status that is not AQ_OK, these throw axiquad::Error.
#ifndef AXIQUAD_BULLET_HPP
#define AXIQUAD_BULLET_HPP

#include <axiquad/bullet.h>

#include <BulletCollision/CollisionDispatch/btCollisionWorld.h>
#include <BulletCollision/CollisionShapes/btCollisionShape.h>

#include <memory>
#include <stdexcept>
#include <utility>

// aq_bullet_ray_test and aq_bullet_sweep_test for any callback, with its filters and flags. An
// exception from the callback ends the query with AQ_ERROR_CALLBACK.
AQ_API aq_status aq_bullet_ray_test_with(const aq_bullet_plugin *plugin, const btVector3 *from,
                                         const btVector3 *to,
                                         btCollisionWorld::RayResultCallback *callback);
AQ_API aq_status aq_bullet_sweep_test_with(const aq_bullet_plugin *plugin,
                                           const btConvexShape *shape, const btTransform *from,
                                           const btTransform *to,
                                           btCollisionWorld::ConvexResultCallback *callback,
                                           double allowed_penetration);

namespace axiquad {

class Error : public std::runtime_error {
public:
    explicit Error(aq_status status)
        : std::runtime_error(aq_status_message(status)), status_(status) {}
    aq_status status() const noexcept { return status_; }

private:
    aq_status status_;
};

inline void check(aq_status status) {
    if (status != AQ_OK) throw Error(status);
}

// Not for callers.
namespace detail {

// In the flags of a ray's callback: the plugin is answering this ray already.
constexpr unsigned relayed_ray = 1U << 30;

struct Deleter {
    void operator()(aq_bullet_plugin *plugin) const noexcept { aq_bullet_unregister(plugin); }
    void operator()(btCollisionShape *shape) const noexcept { aq_bullet_shape_destroy(shape); }
    void operator()(btRigidBody *body) const noexcept { aq_bullet_body_destroy(body); }
};

} // namespace detail

using Shape = std::unique_ptr<btCollisionShape, detail::Deleter>;

// Remove it from its world, or destroy the world, before it goes.
using Body = std::unique_ptr<btRigidBody, detail::Deleter>;

inline Shape make_shape(const aq_shape &shape) {
    btCollisionShape *created = nullptr;
    check(aq_bullet_shape_create(&shape, &created));
    return Shape(created);
}

inline Shape make_centred_shape(const aq_shape &shape, aq_pose *mass_frame = nullptr) {
    btCollisionShape *created = nullptr;
    check(aq_bullet_shape_create_centred(&shape, &created, mass_frame));
    return Shape(created);
}

inline Body make_body(const aq_shape &shape, double mass,
                      const aq_pose &frame = aq_pose_identity()) {
    btRigidBody *created = nullptr;
    check(aq_bullet_body_create(&shape, mass, &frame, &created));
    return Body(created);
}

inline aq_pose body_frame(const btRigidBody &body) {
    aq_pose frame;
    check(aq_bullet_body_frame(&body, &frame));
    return frame;
}

inline void set_body_frame(btRigidBody &body, const aq_pose &frame) {
    check(aq_bullet_body_set_frame(&body, &frame));
}

// Registered for as long as it lives, which must end before the world does. ExactWorld sees to
// that.
class Plugin {
public:
    explicit Plugin(btCollisionWorld &world) : world_(&world) {
        if (aq_bullet_is_double_precision() != (sizeof(btScalar) == sizeof(double)))
            throw Error(AQ_ERROR_PRECISION_MISMATCH);
        aq_bullet_plugin *registered = nullptr;
        check(aq_bullet_register(&world, &registered));
        plugin_.reset(registered);
    }

    aq_bullet_plugin *get() const noexcept { return plugin_.get(); }

    // For when the world has been destroyed first. Only the destructor may follow.
    void abandon() noexcept { aq_bullet_abandon(plugin_.release()); }

    void set_exact_primitives(bool exact) { check(aq_bullet_set_exact_primitives(get(), exact)); }

    aq_pair_result closest_points(const btCollisionObject &a, const btCollisionObject &b,
                                  const aq_pair_options &options = aq_pair_defaults()) const {
        aq_pair_result result;
        check(aq_bullet_closest_points(get(), &a, &b, &options, &result));
        return result;
    }

    // The world's contactTest, but it honours m_closestDistanceThreshold, which Bullet reads only
    // in contactPairTest.
    void contact_test(btCollisionObject &object,
                      btCollisionWorld::ContactResultCallback &callback) const {
        btVector3 low, high;
        object.getCollisionShape()->getAabb(object.getWorldTransform(), low, high);
        const btVector3 reach =
            btVector3(1, 1, 1) * btMax(callback.m_closestDistanceThreshold, btScalar(0));
        Neighbours neighbours(*world_, object, callback);
        world_->getBroadphase()->aabbTest(low - reach, high + reach, neighbours);
    }

    void ray_test(const btVector3 &from, const btVector3 &to,
                  btCollisionWorld::RayResultCallback &callback) const {
        check(aq_bullet_ray_test_with(get(), &from, &to, &callback));
    }

    void sweep_test(const btConvexShape &shape, const btTransform &from, const btTransform &to,
                    btCollisionWorld::ConvexResultCallback &callback,
                    double allowed_penetration = 0) const {
        check(aq_bullet_sweep_test_with(get(), &shape, &from, &to, &callback, allowed_penetration));
    }

    void debug_draw() const { check(aq_bullet_debug_draw(get())); }

private:
    struct Neighbours : btBroadphaseAabbCallback {
        Neighbours(btCollisionWorld &in, btCollisionObject &of,
                   btCollisionWorld::ContactResultCallback &to)
            : world(in), object(of), callback(to) {}
        bool process(const btBroadphaseProxy *proxy) override {
            auto *other = static_cast<btCollisionObject *>(proxy->m_clientObject);
            if (other != &object && callback.needsCollision(other->getBroadphaseHandle()))
                world.contactPairTest(&object, other, callback);
            return true;
        }
        btCollisionWorld &world;
        btCollisionObject &object;
        btCollisionWorld::ContactResultCallback &callback;
    };

    btCollisionWorld *world_;
    std::unique_ptr<aq_bullet_plugin, detail::Deleter> plugin_;
};

// A world of any of Bullet's classes, made with the same arguments, that holds its own plugin. Its
// rayTest is exact and its debugDrawWorld complete, also for code that knows only the base class,
// such as a ray-cast vehicle.
template <class Base> class ExactWorld : public Base {
public:
    template <class... Arguments>
    explicit ExactWorld(Arguments &&...arguments)
        : Base(std::forward<Arguments>(arguments)...), plugin_(*this) {}

    Plugin &plugin() noexcept { return plugin_; }
    const Plugin &plugin() const noexcept { return plugin_; }

    // A ray beyond the plugin's range is left to Bullet.
    void rayTest(const btVector3 &from, const btVector3 &to,
                 btCollisionWorld::RayResultCallback &callback) const override {
        if (callback.m_flags & detail::relayed_ray) return Base::rayTest(from, to, callback);
        const aq_status status = aq_bullet_ray_test_with(plugin_.get(), &from, &to, &callback);
        if (status == AQ_ERROR_NOT_FINITE || status == AQ_ERROR_OUT_OF_RANGE)
            return Base::rayTest(from, to, callback);
        check(status);
    }

    void debugDrawWorld() override {
        Base::debugDrawWorld();
        plugin_.debug_draw();
    }

private:
    Plugin plugin_;
};

} // namespace axiquad

#endif
