// A Bullet world that builds its bodies with the plugin, or from what stock Bullet has.
#ifndef SIMULATIONS_WORLD_HPP
#define SIMULATIONS_WORLD_HPP

#include <axiquad/axiquad.h>
#include <axiquad/bullet.h>

#include <btBulletDynamicsCommon.h>

#include <memory>
#include <string>
#include <vector>

constexpr int steps_per_second = 240;
constexpr double gravity = 9.81;
constexpr double pi = 3.14159265358979323846;

// How shapes become Bullet's. All but the first two fields matter to stock Bullet only.
struct Build {
    std::string name;
    bool plugin = false;
    int triangles = 2000;      // in the mesh of a shell
    bool smooth_edges = false; // btAdjustInternalEdgeContacts on that mesh
    int staves = 0;            // if any, a pipe is a ring of so many capsules, and no mesh
    double hull_error = 0;     // of a solid's reach; 0 takes Bullet's primitive rather than a hull
    bool clip_faces = false;   // polyhedral contact clipping for hulls and boxes
    bool multipoint = false;   // setConvexConvexMultipointIterations
    double margin = 0.01;      // of a solid's reach, taken from inside it
    bool true_centre = true;   // a cone sits in a compound, to turn about its centre of mass

    static Build exact() { return {"AxiQuad plugin", true}; }
};

struct Part {
    aq_shape shape;
    aq_pose frame = aq_pose_identity();
    double mass = 0; // 0 for a static part
    double friction = 0.5;
};

struct Body {
    Part part;
    btRigidBody *rigid;
    btTransform centre; // Bullet's frame of the body, in the part's own

    btTransform transform() const { return rigid->getWorldTransform() * centre.inverse(); }
    aq_pose frame() const;
    double kinetic_energy() const;
};

// Seconds of this thread's processor time.
struct StepTime {
    double step = 0, narrowphase = 0;
    double concave = 0; // the part of the narrowphase that went to shells and meshes
};

class StockShapes;
class TimedDispatcher;

// Steps at 240 Hz with Bullet's default solver. No body sleeps, as that would hide its jitter.
class World {
public:
    explicit World(const Build &chosen);
    ~World();
    World(const World &) = delete;
    World &operator=(const World &) = delete;

    // Balls, boxes and half-spaces are Bullet's own in every build.
    Body add(const Part &part);
    StepTime step();
    void run(double seconds);

    const std::vector<Body> &bodies() const { return added; }

private:
    Build build;
    btDefaultCollisionConfiguration configuration;
    std::unique_ptr<TimedDispatcher> dispatcher;
    btDbvtBroadphase broadphase;
    btSequentialImpulseConstraintSolver solver;
    std::unique_ptr<StockShapes> stock;
    std::vector<std::unique_ptr<btRigidBody>> stock_bodies;
    std::vector<std::unique_ptr<btRigidBody, void (*)(btRigidBody *)>> plugin_bodies;
    btDiscreteDynamicsWorld dynamics;
    std::unique_ptr<aq_bullet_plugin, void (*)(aq_bullet_plugin *)> plugin;
    std::vector<Body> added;
};

// Throws std::runtime_error with the status's message.
void require(aq_status status);

// Calls a constructor, as in make(aq_make_cylinder, radius, height).
template <typename Constructor, typename... Arguments>
aq_shape make(Constructor constructor, Arguments... arguments) {
    aq_shape shape;
    require(constructor(arguments..., &shape));
    return shape;
}

inline aq_shape open_shell(const aq_shape &solid, double thickness) {
    return make(aq_make_shell, &solid, thickness, AQ_CAPS_NONE);
}

// Both have their top at z = 0.
inline Part plane_floor() { return {make(aq_make_half_space, aq_vec3{0, 0, 1}, 0.0)}; }
inline Part box_floor(double side) {
    return {make(aq_make_box, aq_vec3{side, side, side / 20}), aq_pose_at({0, 0, -side / 40})};
}

inline btVector3 to_bullet(aq_vec3 v) { return {btScalar(v.x), btScalar(v.y), btScalar(v.z)}; }
inline aq_vec3 from_bullet(const btVector3 &v) { return {v.x(), v.y(), v.z()}; }

#endif
