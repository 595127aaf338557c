/* A user's program in plain C, which must get Bullet and the C++ runtime from the package. */
#include <axiquad/bullet.h>

int main(void) {
    aq_shape cone;
    btCollisionShape *shape;
    if (aq_make_cone(1, 0, 2, &cone) != AQ_OK || aq_bullet_shape_create(&cone, &shape) != AQ_OK)
        return 1;
    aq_bullet_shape_destroy(shape);
    return 0;
}
