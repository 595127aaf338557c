// What the queries need to know of a registration.
#ifndef AQ_BULLET_PLUGIN_HPP
#define AQ_BULLET_PLUGIN_HPP

#include "backstop.hpp"
#include "part.hpp"

namespace aqi {

class Router;

// Stock for no plugin.
Primitives primitives_of(const aq_bullet_plugin *plugin);

} // namespace aqi

struct aq_bullet_plugin {
    btCollisionWorld *world;
    aqi::Router *router;
    aqi::Backstop backstop;
};

#endif
