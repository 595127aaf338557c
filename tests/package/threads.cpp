// Shapes tumble through one another in two worlds, one of them on Bullet's threads. Both must find
// the same contacts. It needs a Bullet built with threads, which Debian's is not.
#include <axiquad/bullet.hpp>

#include <BulletCollision/CollisionDispatch/btCollisionDispatcherMt.h>
#include <LinearMath/btThreads.h>
#include <btBulletCollisionCommon.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstdio>
#include <deque>
#include <memory>
#include <vector>

namespace {

constexpr int object_count = 100, step_count = 60;

std::vector<axiquad::Shape> shapes_of_each_sort() {
    aq_shape egg, can, cone, bowl;
    axiquad::check(aq_make_spheroid(0.3, 0.5, &egg));
    axiquad::check(aq_make_cylinder(0.3, 0.8, &can));
    axiquad::check(aq_make_cone(0.4, 0, 0.8, &cone));
    axiquad::check(aq_make_paraboloid(0.5, 0.3, &bowl));
    axiquad::check(aq_make_shell(&bowl, 0.1, AQ_CAPS_NONE, &bowl));
    std::vector<axiquad::Shape> shapes;
    for (const aq_shape &shape : {egg, can, cone, bowl})
        shapes.push_back(axiquad::make_shape(shape));
    return shapes;
}

btTransform place_of(int object, int step) {
    const int column = object % 10, row = object / 10;
    const double phase = object + 0.1 * step;
    return btTransform(btQuaternion(phase, 0.7 * phase, object),
                       btVector3(0.9 * column + 0.2 * std::sin(phase), 0.9 * row, 0));
}

template <class Dispatcher> class Tumble {
public:
    explicit Tumble(const std::vector<btCollisionShape *> &shapes) {
        for (int i = 0; i < object_count; i++) {
            btCollisionObject &object = objects_.emplace_back();
            object.setCollisionShape(shapes[size_t(i) % shapes.size()]);
            object.setCollisionFlags(0);
            object.setWorldTransform(place_of(i, 0));
            world_.addCollisionObject(&object);
        }
    }

    std::vector<btScalar> sorted_gaps_at(int step) {
        for (int i = 0; i < object_count; i++)
            objects_[size_t(i)].setWorldTransform(place_of(i, step));
        world_.performDiscreteCollisionDetection();
        std::vector<btScalar> gaps;
        for (int i = 0; i < dispatcher.getNumManifolds(); i++) {
            const btPersistentManifold &manifold = *dispatcher.getManifoldByIndexInternal(i);
            for (int slot = 0; slot < manifold.getNumContacts(); slot++)
                gaps.push_back(manifold.getContactPoint(slot).getDistance());
        }
        std::sort(gaps.begin(), gaps.end());
        return gaps;
    }

    btDefaultCollisionConfiguration configuration;
    Dispatcher dispatcher{&configuration};

private:
    btDbvtBroadphase broadphase_;
    std::deque<btCollisionObject> objects_;
    axiquad::ExactWorld<btCollisionWorld> world_{&dispatcher, &broadphase_, &configuration};
};

std::atomic<bool> a_worker_took_part;

void note_the_thread(btBroadphasePair &pair, btCollisionDispatcher &dispatcher,
                     const btDispatcherInfo &info) {
    if (!btIsMainThread()) a_worker_took_part = true;
    btCollisionDispatcher::defaultNearCallback(pair, dispatcher, info);
}

const char *first_fault() {
    const std::vector<axiquad::Shape> ours = shapes_of_each_sort();
    btBoxShape box({0.3, 0.3, 0.3});
    btCompoundShape compound;
    compound.addChildShape(btTransform::getIdentity(), ours[0].get());
    compound.addChildShape(btTransform::getIdentity(), ours[2].get());
    std::vector<btCollisionShape *> shapes = {&box, &compound};
    for (const axiquad::Shape &shape : ours) shapes.push_back(shape.get());

    Tumble<btCollisionDispatcher> plain(shapes);
    Tumble<btCollisionDispatcherMt> threaded(shapes);
    threaded.dispatcher.setNearCallback(note_the_thread);
    // On a busy machine the main thread may do the first steps alone.
    const bool has_workers = btGetTaskScheduler()->getNumThreads() > 1;
    for (int step = 0; step < step_count || (has_workers && !a_worker_took_part); step++) {
        if (step == 100 * step_count) return "all ran on one thread";
        const std::vector<btScalar> gaps = plain.sorted_gaps_at(step);
        if (gaps.empty()) return "nothing touches";
        if (gaps != threaded.sorted_gaps_at(step)) return "the contacts differ";
    }
    return nullptr;
}

} // namespace

int main() {
    const std::unique_ptr<btITaskScheduler> scheduler(btCreateDefaultTaskScheduler());
    const char *fault = "Bullet was built without threads";
    if (scheduler) {
        btSetTaskScheduler(scheduler.get());
        try {
            fault = first_fault();
        } catch (const std::exception &) {
            fault = "the plugin refused a shape or a world";
        }
        btSetTaskScheduler(btGetSequentialTaskScheduler());
    }
    if (fault) std::puts(fault);
    return fault ? 1 : 0;
}
