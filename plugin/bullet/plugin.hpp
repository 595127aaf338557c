// A registration with one world.
#ifndef AQ_BULLET_PLUGIN_HPP
#define AQ_BULLET_PLUGIN_HPP

#include "backstop.hpp"
#include "part.hpp"

#include <BulletDynamics/Dynamics/btActionInterface.h>

namespace aqi {

class Router;

// What the plugin does in a dynamics world, once the bodies have moved.
class AfterStep final : public btActionInterface {
public:
    void updateAction(btCollisionWorld *world, btScalar time_step) override;
    void debugDraw(btIDebugDraw * /*drawer*/) override {}

private:
    Backstop backstop_;
};

// Stock for no plugin.
Primitives primitives_of(const aq_bullet_plugin *plugin);

} // namespace aqi

struct aq_bullet_plugin {
    btCollisionWorld *world;
    aqi::Router *router;
    aqi::AfterStep after_step;
    int added_solver_modes;
};

#endif
