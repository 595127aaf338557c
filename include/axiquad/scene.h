/* A robot among obstacles, in metres. Part of libaxiquad-robot.
 * A scene never changes, so any number of threads may share it.
 * Outputs stay untouched on error. */
#ifndef AXIQUAD_SCENE_H
#define AXIQUAD_SCENE_H

#include <axiquad/mesh_file.h>
#include <axiquad/robot.h>

#define AQ_MAX_OBSTACLES ((size_t)1000000)

/* A shape at rest in the world, or else a mesh. A mesh is its triangles and has no inside: a link
 * within a closed one is as clear as the nearest triangle is far. */
typedef struct aq_obstacle {
    const char *name;     /* NULL gives "obstacle 1" and so on */
    aq_shape shape;       /* not read if there is a mesh */
    const aq_mesh *mesh;  /* or NULL */
    aq_pose mesh_pose;    /* not read without a mesh; all zero leaves it where it is */
    uint64_t reserved[4]; /* zero */
} aq_obstacle;

/* A tool or a load, which counts as one more part of its link. */
typedef struct aq_attachment {
    const char *name; /* NULL gives "attachment 1" and so on */
    const char *link;
    aq_shape shape;       /* bounded, and posed in the link's frame */
    uint64_t reserved[4]; /* zero */
} aq_attachment;

/* Two things that are never measured against each other. Each name is that of an obstacle, an
 * attachment or a link, and stands for all that bear it; a link's leaves out its attachments. */
typedef struct aq_allowed_pair {
    const char *first, *second;
    uint64_t reserved[2]; /* zero */
} aq_allowed_pair;

typedef struct aq_scene_options {
    const aq_obstacle *obstacles;
    size_t obstacle_count;
    const aq_attachment *attachments;
    size_t attachment_count;
    const aq_allowed_pair *allowed;
    size_t allowed_count;
    aq_pose base; /* of the root link, in the world; all zero means the origin */
    /* Also measure links against each other, but for those that are rigidly joined, adjacent, or
     * disabled by the SRDF. An attachment meets every link that is not rigidly joined to it. */
    bool self_collision;
    uint64_t reserved[6]; /* zero */
} aq_scene_options;

/* Read it freely; only the library makes one, and a later version may add to its end. */
typedef struct aq_scene {
    const aq_robot *robot;
    aq_pose base;
    const aq_obstacle *obstacles; /* as given */
    size_t obstacle_count;
    const aq_part *parts; /* the robot's, then the attachments */
    size_t part_count;
    size_t self_pair_count; /* pairs of parts that are measured against each other */
} aq_scene;

typedef enum aq_clearance_flag {
    /* The depth of this overlap is an estimate: it runs through a shell or a mesh, or was too
     * costly to refine. That they overlap is certain. */
    AQ_CLEARANCE_ESTIMATE = 1,
    /* `lower_bound` holds, but could not be brought within the tolerance of `distance`. */
    AQ_CLEARANCE_LOOSE = 2
} aq_clearance_flag;

/* The closest approach of a part to an obstacle or to another part, in the world's frame, with
 * `point_b = point_a + distance * normal`. Where nothing is measured, `distance` and
 * `lower_bound` are infinite, the indices AQ_NO_INDEX and the names NULL. */
typedef struct aq_clearance {
    double distance;    /* negative in a collision */
    double lower_bound; /* the least distance in all that was asked about is never under it */
    double time;        /* at which `distance` is attained; 0 for a single pose */
    size_t link, part;
    size_t obstacle;               /* AQ_NO_INDEX for a pair of the robot's own parts */
    size_t other_link, other_part; /* AQ_NO_INDEX for an obstacle */
    const char *name, *other_name; /* of the part, and of the obstacle or the other part */
    aq_vec3 point_a, point_b;      /* on the part, and on the other */
    aq_vec3 normal;                /* unit, from A to B */
    uint32_t flags;                /* of aq_clearance_flag */
    uint64_t reserved[4];
} aq_clearance;

/* No obstacles, the base at the origin, no self-collision, which NULL options mean too. */
AQ_API aq_scene_options aq_scene_defaults(void);

/* Copies the arrays and names of `options`. It borrows the robot, the meshes and whatever the
 * shapes borrow: those must outlive the scene. AQ_ERROR_UNKNOWN_NAME for a name that nothing bears,
 * AQ_ERROR_BAD_SHAPE or AQ_ERROR_BAD_POSE for such an item, AQ_ERROR_TOO_LARGE past a limit, and
 * AQ_ERROR_FORMAT where neither the robot nor an attachment has geometry. */
AQ_API aq_status aq_scene_create(const aq_robot *robot, const aq_scene_options *options,
                                 aq_scene **scene, aq_error *error);

AQ_API void aq_scene_destroy(aq_scene *scene);

#endif
