#include "casts.hpp"

#include "plugin.hpp"
#include "sweep.hpp"

#include <axiquad/bullet.hpp>

#include <BulletCollision/NarrowPhaseCollision/btRaycastCallback.h>

#include <algorithm>

namespace aqi {
namespace {

using World = btCollisionWorld;

aq_ray ray_between(aq_vec3 from, aq_vec3 to, double limit) {
    return {from, vec3_sub(to, from), limit};
}

// Reports each crossing in turn, as a mesh would, until the callback wants no later one.
void answer_ray(const aq_shape &shape, btTriangleRaycastCallback &callback) {
    constexpr int most_crossings = 16;
    const aq_ray whole = ray_between(to_core(callback.m_from), to_core(callback.m_to), 1);
    const double length = vec3_length(whole.direction);
    const double step_past = 1e-10 * (1 + (shape.reach + vec3_length(whole.origin)) / length);
    double start = 0;
    for (int crossing = 0; crossing < most_crossings && start < callback.m_hitFraction;
         crossing++) {
        const aq_ray rest = {vec3_along(whole.origin, start, whole.direction), whole.direction,
                             callback.m_hitFraction - start};
        aq_ray_hit hit;
        if (aq_shape_ray(&shape, &rest, &hit) != AQ_OK || !hit.hit) return;
        const bool back_face = vec3_dot(hit.normal, whole.direction) > 0;
        if (!back_face || !(callback.m_flags & btTriangleRaycastCallback::kF_FilterBackfaces)) {
            const bool flip = back_face && !(callback.m_flags &
                                             btTriangleRaycastCallback::kF_KeepUnflippedNormal);
            callback.m_hitFraction =
                callback.reportHit(to_bullet(flip ? vec3_negate(hit.normal) : hit.normal),
                                   to_bullet(start + hit.t), 0, 0);
        }
        start += hit.t + step_past;
    }
}

void answer_sweep(const btCollisionShape &shape, btTriangleConvexcastCallback &callback) {
    Sweep sweep(*callback.m_convexShape, callback.m_convexShapeFrom, callback.m_convexShapeTo,
                callback.m_allowedPenetration, Primitives::stock);
    sweep.against(Part(shape, callback.m_triangleToWorld, Primitives::stock),
                  callback.m_hitFraction, [&](double fraction, const aq_pair_result &contact) {
                      // In the world's frame, whatever the names of its parameters say.
                      return callback.m_hitFraction =
                                 btMin(callback.m_hitFraction,
                                       callback.reportHit(to_bullet(contact.normal),
                                                          to_bullet(contact.point_a),
                                                          to_bullet(fraction), 0, 0));
                  });
}

// Stands between a world's query and the caller's callback. When the world asks whether it should
// test an object that holds shapes of ours, this tests it instead and says no.
template <class Callback, class Result> class Relay : public Callback {
public:
    Relay(Callback &caller, Primitives primitives)
        : Callback(caller), caller_(caller), primitives_(primitives) {}

    bool needsCollision(btBroadphaseProxy *proxy) const override {
        if (!caller_.needsCollision(proxy)) return false;
        auto &object = *static_cast<btCollisionObject *>(proxy->m_clientObject);
        const btCollisionShape &shape = *object.getCollisionShape();
        if (!any_leaf(shape, [&](const btCollisionShape &leaf) { return is_exact(leaf); }))
            return true;
        for_each_leaf(shape, object.getWorldTransform(),
                      [&](const btCollisionShape &leaf, const btTransform &transform, int child) {
                          self_.child_ = child;
                          self_.test(object, leaf, transform);
                      });
        self_.child_ = -1;
        return false;
    }

    btScalar addSingleResult(Result &result, bool normal_in_world) override {
        World::LocalShapeInfo child = {-1, child_};
        Result passed = result;
        if (!passed.m_localShapeInfo && child_ >= 0) passed.m_localShapeInfo = &child;
        const btScalar limit = caller_.addSingleResult(passed, normal_in_world);
        this->m_closestHitFraction = caller_.m_closestHitFraction;
        return limit;
    }

protected:
    virtual bool is_exact(const btCollisionShape &leaf) const = 0;
    virtual void test(btCollisionObject &object, const btCollisionShape &leaf,
                      const btTransform &transform) = 0;

    Callback &caller_;
    Primitives primitives_;

private:
    Relay &self_ = *this; // needsCollision is const
    int child_ = -1;
};

class RayRelay final : public Relay<World::RayResultCallback, World::LocalRayResult> {
public:
    RayRelay(World::RayResultCallback &caller, Primitives primitives, const btVector3 &from,
             const btVector3 &to)
        : Relay(caller, primitives), from_(btMatrix3x3::getIdentity(), from),
          to_(btMatrix3x3::getIdentity(), to) {
        m_flags |= axiquad::detail::relayed_ray;
    }

private:
    bool is_exact(const btCollisionShape &leaf) const override {
        return leaf.isConvex() && is_claimed(leaf, primitives_);
    }

    void test(btCollisionObject &object, const btCollisionShape &leaf,
              const btTransform &transform) override {
        if (!is_exact(leaf))
            return World::rayTestSingle(from_, to_, &object, &leaf, transform, *this);
        const Part part(leaf, transform, primitives_);
        const aq_ray ray = ray_between(point_to_local(&part.frame, to_core(from_.getOrigin())),
                                       point_to_local(&part.frame, to_core(to_.getOrigin())),
                                       m_closestHitFraction);
        aq_ray_hit hit;
        // A ray that starts within a convex shape passes out unseen, as from Bullet's own.
        if (aq_shape_ray(part.shape, &ray, &hit) != AQ_OK || !hit.hit || hit.from_inside) return;
        World::LocalRayResult result(&object, nullptr,
                                     to_bullet(direction_to_parent(&part.frame, hit.normal)),
                                     to_bullet(hit.t));
        addSingleResult(result, true);
    }

    btTransform from_, to_;
};

class SweepRelay final : public Relay<World::ConvexResultCallback, World::LocalConvexResult> {
public:
    SweepRelay(World::ConvexResultCallback &caller, Primitives primitives,
               const btConvexShape &shape, const btTransform &from, const btTransform &to,
               btScalar allowed_penetration)
        : Relay(caller, primitives), shape_(shape), from_(from), to_(to),
          allowed_penetration_(allowed_penetration),
          sweep_(shape, from, to, allowed_penetration, primitives) {}

private:
    bool is_exact(const btCollisionShape &leaf) const override {
        return kind_of(leaf) != Kind::neither &&
               (is_claimed(leaf, primitives_) || is_claimed(shape_, primitives_));
    }

    void test(btCollisionObject &object, const btCollisionShape &leaf,
              const btTransform &transform) override {
        if (!is_exact(leaf))
            return World::objectQuerySingle(&shape_, from_, to_, &object, &leaf, transform, *this,
                                            allowed_penetration_);
        if (kind_of(leaf) == Kind::part)
            return test_part(object, Part(leaf, transform, primitives_), nullptr);
        const Mesh mesh(leaf, transform);
        mesh.for_each_triangle(sweep_.bounds_in(mesh.frame),
                               [&](const Part &face, const Triangle &triangle) {
                                   World::LocalShapeInfo which = {triangle.part_id, triangle.index};
                                   test_part(object, face, &which);
                               });
    }

    void test_part(const btCollisionObject &object, const Part &part,
                   World::LocalShapeInfo *which) {
        sweep_.against(
            part, m_closestHitFraction, [&](double fraction, const aq_pair_result &contact) {
                World::LocalConvexResult result(&object, which, to_bullet(contact.normal),
                                                to_bullet(contact.point_a), to_bullet(fraction));
                addSingleResult(result, true);
                return m_closestHitFraction;
            });
    }

    const btConvexShape &shape_;
    const btTransform &from_, &to_;
    btScalar allowed_penetration_;
    Sweep sweep_;
};

bool is_valid(const aq_bullet_cast_options *options) {
    return !options || std::all_of(std::begin(options->reserved), std::end(options->reserved),
                                   [](uint64_t word) { return word == 0; });
}

template <class Closest> class Filtered final : public Closest {
public:
    Filtered(const btVector3 &from, const btVector3 &to, const aq_bullet_cast_options *options)
        : Closest(from, to), ignored_(options ? options->ignored : nullptr) {
        if (options && options->group != 0) this->m_collisionFilterGroup = options->group;
        if (options && options->mask != 0) this->m_collisionFilterMask = options->mask;
    }
    bool needsCollision(btBroadphaseProxy *proxy) const override {
        return proxy->m_clientObject != ignored_ && Closest::needsCollision(proxy);
    }

private:
    const btCollisionObject *ignored_;
};

template <class Closest>
aq_bullet_hit hit_of(const btCollisionObject *object, const Closest &found) {
    if (!object) return {nullptr, 1, {}, {}, {}};
    return {object,
            found.m_closestHitFraction,
            to_core(found.m_hitPointWorld),
            to_core(found.m_hitNormalWorld),
            {}};
}

} // namespace

bool answer_cast(const btCollisionShape &shape, btTriangleCallback &callback) {
    if (auto *ray = dynamic_cast<btTriangleRaycastCallback *>(&callback))
        answer_ray(geometry_of(shape)->shape(), *ray);
    else if (auto *sweep = dynamic_cast<btTriangleConvexcastCallback *>(&callback))
        answer_sweep(shape, *sweep);
    else
        return false;
    return true;
}

} // namespace aqi

using namespace aqi;

aq_bullet_cast_options aq_bullet_cast_defaults(void) { return {}; }

aq_status aq_bullet_ray_test_with(const aq_bullet_plugin *plugin, const btVector3 *from,
                                  const btVector3 *to, World::RayResultCallback *callback) {
    if (!plugin || !from || !to || !callback) return AQ_ERROR_NULL_ARGUMENT;
    for (const btVector3 *end : {from, to})
        if (const aq_status status = check_point(to_core(*end))) return status;
    return guarded([&] {
        RayRelay relay(*callback, primitives_of(plugin), *from, *to);
        if (from->distance2(*to) > 0) plugin->world->rayTest(*from, *to, relay);
        return AQ_OK;
    });
}

aq_status aq_bullet_ray_test(const aq_bullet_plugin *plugin, aq_vec3 from, aq_vec3 to,
                             const aq_bullet_cast_options *options, aq_bullet_hit *hit) {
    if (!hit) return AQ_ERROR_NULL_ARGUMENT;
    if (!is_valid(options)) return AQ_ERROR_BAD_OPTION;
    for (const aq_vec3 &end : {from, to})
        if (const aq_status status = check_point(end)) return status;
    Filtered<World::ClosestRayResultCallback> closest(to_bullet(from), to_bullet(to), options);
    const aq_status status =
        aq_bullet_ray_test_with(plugin, &closest.m_rayFromWorld, &closest.m_rayToWorld, &closest);
    if (status == AQ_OK) *hit = hit_of(closest.m_collisionObject, closest);
    return status;
}

aq_status aq_bullet_sweep_test_with(const aq_bullet_plugin *plugin, const btConvexShape *shape,
                                    const btTransform *from, const btTransform *to,
                                    World::ConvexResultCallback *callback,
                                    double allowed_penetration) {
    if (!plugin || !shape || !from || !to || !callback) return AQ_ERROR_NULL_ARGUMENT;
    if (!(allowed_penetration >= 0 && allowed_penetration < BT_LARGE_FLOAT))
        return AQ_ERROR_BAD_OPTION;
    for (const btTransform *end : {from, to})
        if (const aq_status status = check_point(to_core(end->getOrigin()))) return status;
    return guarded([&] {
        const btScalar allowed = to_bullet(allowed_penetration);
        SweepRelay relay(*callback, primitives_of(plugin), *shape, *from, *to, allowed);
        plugin->world->convexSweepTest(shape, *from, *to, relay, allowed);
        return AQ_OK;
    });
}

aq_status aq_bullet_sweep_test(const aq_bullet_plugin *plugin, const btCollisionShape *shape,
                               const aq_pose *from, const aq_pose *to,
                               const aq_bullet_cast_options *options, aq_bullet_hit *hit) {
    if (!shape || !from || !to || !hit) return AQ_ERROR_NULL_ARGUMENT;
    if (!is_valid(options)) return AQ_ERROR_BAD_OPTION;
    if (!shape->isConvex()) return AQ_ERROR_UNSUPPORTED;
    btTransform start, end;
    if (const aq_status status = read_frame(*from, start)) return status;
    if (const aq_status status = read_frame(*to, end)) return status;
    Filtered<World::ClosestConvexResultCallback> closest(start.getOrigin(), end.getOrigin(),
                                                         options);
    const aq_status status = aq_bullet_sweep_test_with(
        plugin, static_cast<const btConvexShape *>(shape), &start, &end, &closest, 0);
    if (status == AQ_OK) *hit = hit_of(closest.m_hitCollisionObject, closest);
    return status;
}
