/* The questions that a planner asks again and again. Part of libaxiquad-robot.
 * Lengths are in metres. A configuration fails as in aq_robot_link_poses, and outputs stay
 * untouched on error. */
#ifndef AXIQUAD_PLANNER_H
#define AXIQUAD_PLANNER_H

#include <axiquad/scene.h>

/* The working memory of one thread, with which no query allocates. */
typedef struct aq_checker aq_checker;

/* The scene must outlive the checker. */
AQ_API aq_status aq_checker_create(const aq_scene *scene, aq_checker **checker);

AQ_API void aq_checker_destroy(aq_checker *checker);

/* The least clearance at one configuration. `gradient`, unless NULL, gets the rate of that distance
 * by each variable; where several pairs are equally near, it is that of the pair returned. */
AQ_API aq_status aq_checker_pose(aq_checker *checker, const double *configuration,
                                 aq_clearance *clearance, double *gradient);

/* Whether the clearance is proven to be at least `min_clearance` at every instant of the straight
 * motion between two configurations, which may be the same. A motion that keeps `min_clearance +
 * tolerance` is always found clear. `obstruction`, unless NULL, gets an instant of a motion that is
 * not, with `time` from 0 to 1: any such instant, not the first or the worst, so its `lower_bound`
 * is −∞. The two lengths are those of aq_motion_options, and fail as they do. */
AQ_API aq_status aq_checker_segment(aq_checker *checker, const double *from, const double *to,
                                    double min_clearance, double tolerance, bool *clear,
                                    aq_clearance *obstruction);

#endif
