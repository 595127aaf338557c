// Exact rays and sweeps.
#ifndef AQ_BULLET_CASTS_HPP
#define AQ_BULLET_CASTS_HPP

class btCollisionShape;
class btTriangleCallback;

namespace aqi {

// Bullet's rays and sweeps reach a concave shape as requests for triangles. Where `callback` is one
// of those, this gives it the exact hits instead, and returns true.
bool answer_cast(const btCollisionShape &shape, btTriangleCallback &callback);

} // namespace aqi

#endif
