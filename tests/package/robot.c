/* A user's program that needs the robot library, and through it the XML parser and Qhull. */
#include <axiquad/axiquad.h>
#include <axiquad/mesh_file.h>
#include <axiquad/robot.h>

#include <math.h>

int main(void) {
    static const char urdf[] = "<robot name='post'><link name='base'/></robot>";
    aq_robot *robot;
    if (aq_robot_parse(urdf, sizeof urdf - 1, "post.urdf", NULL, &robot, NULL) != AQ_OK) return 1;
    const size_t base = aq_robot_find_link(robot, "base");
    aq_robot_destroy(robot);

    const aq_vec3 corners[] = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    aq_shape hull;
    if (aq_hull_create(corners, 4, &hull) != AQ_OK) return 1;
    const double distance = aq_shape_distance(&hull, (aq_vec3){3, 0, 0});
    aq_hull_destroy(&hull);
    return base == 0 && fabs(distance - 2) < 1e-9 ? 0 : 1;
}
