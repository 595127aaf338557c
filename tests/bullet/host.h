/* The few calls that a C program needs from the C++ side of its Bullet host. */
#ifndef TESTS_BULLET_HOST_H
#define TESTS_BULLET_HOST_H

#include <axiquad/bullet.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The one world of the program. Gravity is 10 along -z, and a step is 1/240. */
btCollisionWorld *host_world(void);
void host_add(btRigidBody *body);
void host_remove(btRigidBody *body);
void host_run(int steps);
const btCollisionObject *host_object_of(const btRigidBody *body);

#ifdef __cplusplus
}
#endif

#endif
