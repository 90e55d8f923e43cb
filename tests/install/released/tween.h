/* libtween: curves measured by arc length, easing, motion along a path, and shape morphs.
 *
 * Space has any unit, x right and y down. Time is in seconds. Angles are in degrees, from +x
 * toward +y.
 *
 * A function that makes an object returns NULL on failure and fills in `error`, which may itself
 * be NULL. The caller frees the object with its tw_*_free, which accepts NULL. Objects never
 * change once made, so threads may share them. */
#ifndef TWEEN_H
#define TWEEN_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define TW_API __attribute__((visibility("default")))
#else
#define TW_API
#endif

typedef struct tw_vec {
    double x, y;
} tw_vec;

typedef enum tw_status {
    TW_OK,
    TW_INVALID,   /* a wrong value */
    TW_TOO_LARGE, /* more points or samples than the caller allowed */
    TW_NO_MEMORY,
    TW_STOPPED, /* the caller asked for the work to stop */
} tw_status;

typedef struct tw_error {
    tw_status status;
    char field[64];    /* the argument at fault, such as "times/2"; empty if there is none */
    char message[384]; /* gives the value seen and what would be accepted */
} tw_error;

typedef struct tw_path tw_path;
typedef struct tw_easing tw_easing;
typedef struct tw_motion tw_motion;
typedef struct tw_morph tw_morph;

/* A place on a path. */
typedef struct tw_sample {
    double x, y;
    double s;         /* distance from the start */
    double heading;   /* starts in (-180, 180] and runs on without wrapping */
    double curvature; /* positive where the heading grows; infinite at corners and cusps */
} tw_sample;

/* A place on a path at a moment. */
typedef struct tw_pose {
    double t;
    tw_sample at;
    double speed, acceleration; /* along the path */
} tw_pose;

/* Paths. Each takes two points or more, and copies them. */

/* Through the points, with tangents tension·(next − previous). A tension of 0.5 is Catmull-Rom. */
TW_API tw_path *tw_path_cardinal(const tw_vec *points, size_t count, double tension, bool closed,
                                 tw_error *error);
/* Through the points. An alpha of 0 is uniform, 0.5 centripetal and 1 chordal. */
TW_API tw_path *tw_path_catmull_rom(const tw_vec *points, size_t count, double alpha, bool closed,
                                    tw_error *error);
/* A uniform cubic B-spline, clamped to its end points when open. */
TW_API tw_path *tw_path_bspline(const tw_vec *points, size_t count, bool closed, tw_error *error);
/* One Bézier, of up to 64 control points. */
TW_API tw_path *tw_path_bezier(const tw_vec *points, size_t count, tw_error *error);
/* Straight legs. Corners are rounded to `radius`, or as much of it as their legs have room for. */
TW_API tw_path *tw_path_polyline(const tw_vec *points, size_t count, double radius, bool closed,
                                 tw_error *error);
/* From SVG path data. */
TW_API tw_path *tw_path_svg(const char *data, tw_error *error);

TW_API double tw_path_length(const tw_path *path);
TW_API bool tw_path_closed(const tw_path *path);
/* Beyond its ends, an open path runs on along its end tangents and a closed one wraps around. */
TW_API tw_sample tw_path_at(const tw_path *path, double s);
TW_API void tw_path_free(tw_path *path);

/* Easing. Wherever one is only read, NULL stands for linear. */

/* From CSS, spring(mass, stiffness, damping, velocity), or a name such as ease-out-bounce. */
TW_API tw_easing *tw_easing_parse(const char *text, tw_error *error);
TW_API double tw_easing_at(const tw_easing *easing, double x);
TW_API void tw_easing_free(tw_easing *easing);

/* Motion. The path, and the easing if there is one, must outlive it. */

typedef struct tw_drive_limits {
    double speed, acceleration, braking;
    double lateral; /* INFINITY for none */
    double start_speed, end_speed;
} tw_drive_limits;

/* s = speed·t + acceleration·t²/2, until the path ends or the car stops. */
TW_API tw_motion *tw_motion_steady(const tw_path *path, double speed, double acceleration,
                                   tw_error *error);
/* s = length·easing(t/duration). */
TW_API tw_motion *tw_motion_eased(const tw_path *path, double duration, const tw_easing *easing,
                                  tw_error *error);
/* At keypoint i at times[i]. A closed path takes one more time, for the return. */
TW_API tw_motion *tw_motion_timed(const tw_path *path, const double *times, size_t count,
                                  tw_error *error);
/* The fastest timing within the limits. */
TW_API tw_motion *tw_motion_fastest(const tw_path *path, tw_drive_limits limits, tw_error *error);

TW_API double tw_motion_duration(const tw_motion *motion);
/* Before 0 and after the duration, the car stands where it is at those moments. */
TW_API tw_pose tw_motion_at(const tw_motion *motion, double t);
TW_API void tw_motion_free(tw_motion *motion);

/* Morphs, matched and blended as well as the library can. */

/* From two shapes or more, each as SVG path data. Shape i is met at time i. */
TW_API tw_morph *tw_morph_svg(const char *const *shapes, size_t count, tw_error *error);

/* The points last only until the call returns. A closed ring does not repeat its first. */
typedef void tw_ring_sink(void *context, const tw_vec *points, size_t count, bool closed);

/* Hands each ring of the shape at time `t` to `sink`. Fill them by the even-odd rule. */
TW_API bool tw_morph_at(const tw_morph *morph, double t, tw_ring_sink *sink, void *context,
                        tw_error *error);
TW_API void tw_morph_free(tw_morph *morph);

#ifdef __cplusplus
}
#endif

#endif
