/* libtween: curves measured by arc length, easing, motion along a path, and shape morphs.
 *
 * Space has any unit, x right and y down. Time is in seconds. Angles are in degrees, from +x
 * toward +y.
 *
 * A function that makes an object returns NULL on failure and fills in `error`, which may itself
 * be NULL. The caller frees the object with its tw_*_free, which accepts NULL. Objects never
 * change once made, so threads may share them.
 *
 * A function that has no `error` answers a NULL object, or a NaN, with NaN, 0 or false. */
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

#define TW_VERSION "0.2.0"
#define TW_VERSION_NUMBER 200 /* 10000·major + 100·minor + patch */

/* Those of the library that is running, which may be later than the header. */
TW_API const char *tw_version(void);
TW_API int tw_version_number(void);

typedef struct tw_vec {
    double x, y;
} tw_vec;

typedef struct tw_box {
    tw_vec min, max;
} tw_box;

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

/* A call that takes one of these asks `requested` from time to time, on the calling thread, and
 * fails with TW_STOPPED once the answer is true. NULL never stops it. */
typedef struct tw_cancel {
    bool (*requested)(void *context); /* should cost no more than reading a clock */
    void *context;
} tw_cancel;

typedef struct tw_path tw_path;
typedef struct tw_easing tw_easing;
typedef struct tw_motion tw_motion;
typedef struct tw_morph tw_morph;
typedef struct tw_map tw_map;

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
/* The least box that holds the curve. */
TW_API tw_box tw_path_bounds(const tw_path *path);
/* Keypoints are the points that it was made from, or the ends of path data's segments. A closed
 * subpath has its first again at its end. A point off the curve is passed beside it. */
TW_API size_t tw_path_keypoint_count(const tw_path *path);
TW_API double tw_path_keypoint_distance(const tw_path *path, size_t index);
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
/* When the car first gets to distance `s`, or NaN if it never does. */
TW_API double tw_motion_time_at(const tw_motion *motion, double s);
TW_API void tw_motion_free(tw_motion *motion);

/* Morphs, matched and blended as well as the library can. */

/* From two shapes or more, each as SVG path data. Shape i is met at time i. */
TW_API tw_morph *tw_morph_svg(const char *const *shapes, size_t count, tw_error *error);

/* The points last only until the call returns. A closed ring does not repeat its first. */
typedef void tw_ring_sink(void *context, const tw_vec *points, size_t count, bool closed);

/* Hands each ring of the shape at time `t` to `sink`. Fill them by the even-odd rule. */
TW_API bool tw_morph_at(const tw_morph *morph, double t, tw_ring_sink *sink, void *context,
                        tw_error *error);

/* `width` is a factor on the stroke's width. It is below 1 while a line appears or thins away. */
typedef void tw_stroke_sink(void *context, const tw_vec *points, size_t count, bool closed,
                            double width);

/* The lines to stroke at time `t`, where tw_morph_at has the rings to fill. */
TW_API bool tw_morph_strokes_at(const tw_morph *morph, double t, tw_stroke_sink *sink,
                                void *context, tw_error *error);
/* Finds whether the outline at time `t` passes through itself. */
TW_API bool tw_morph_crossing_at(const tw_morph *morph, double t, bool *crossing,
                                 const tw_cancel *cancel, tw_error *error);
/* The last keyframe's time. Before the first and after the last, the shape holds still. */
TW_API double tw_morph_duration(const tw_morph *morph);
/* A box that holds the shape at every time, overshoot included. */
TW_API tw_box tw_morph_bounds(const tw_morph *morph);
TW_API void tw_morph_free(tw_morph *morph);

/* Batches. Each fills `out` with just what tw_path_at or tw_motion_at would give, but sooner, above
 * all if the inputs are in order. They must be finite. A count of 0 does nothing. */

TW_API bool tw_path_samples(const tw_path *path, const double *distances, size_t count,
                            tw_sample *out, const tw_cancel *cancel, tw_error *error);
TW_API bool tw_path_positions(const tw_path *path, const double *distances, size_t count,
                              tw_vec *out, const tw_cancel *cancel, tw_error *error);
TW_API bool tw_motion_poses(const tw_motion *motion, const double *times, size_t count,
                            tw_pose *out, const tw_cancel *cancel, tw_error *error);

/* Maps: a part of the Earth in metres, x east and y north. A `lonlat` is a longitude and then a
 * latitude, in degrees on WGS 84. Lengths are within 0.1% for points up to 500 km across. */

/* Fits the map to the points, and puts the first of them at (0, 0). */
TW_API tw_map *tw_map_create(const tw_vec *lonlats, size_t count, tw_error *error);
TW_API tw_vec tw_map_project(const tw_map *map, tw_vec lonlat);
TW_API tw_vec tw_map_unproject(const tw_map *map, tw_vec point);
/* A heading at a point of the map, as degrees clockwise from north. */
TW_API double tw_map_bearing(const tw_map *map, tw_vec point, double heading);
TW_API void tw_map_free(tw_map *map);

/* Specs: paths, motions and morphs with every option.
 *
 * Start a spec from zeros, set `size` to its sizeof, and set what you need:
 *
 *     tw_path_spec spec = {.size = sizeof spec, .points = points, .count = 5, .closed = true};
 *
 * Zero stands for a member's default. Where 0 is a value of its own, the member is a pointer.
 * Setting a member that does not apply is an error. Only a motion's path, and easings, must outlive
 * the call. Later versions add members at the end, and `size` tells them which ones a program has.
 */

typedef enum tw_curve {
    TW_CURVE_CARDINAL, /* these five are as their functions above */
    TW_CURVE_BEZIER,
    TW_CURVE_CATMULL_ROM,
    TW_CURVE_BSPLINE,
    TW_CURVE_POLYLINE,
    TW_CURVE_TRACK,   /* near measured points, with continuous curvature and straight long legs */
    TW_CURVE_NATURAL, /* through the points, with continuous curvature */
} tw_curve;

typedef struct tw_track_fit {
    double smooth;   /* the distance that was used */
    size_t outliers; /* points that were left out, being far off the line of the others */
} tw_track_fit;

typedef struct tw_path_spec {
    size_t size;
    const char *svg; /* path data, in place of all the rest */
    const tw_vec *points;
    size_t count;
    tw_curve type;
    bool closed;          /* all but a Bézier */
    bool open;            /* keeps a track open that ends on its first point */
    bool waits;           /* a repeated point is a wait, so a cardinal spline makes no loop there */
    bool metres;          /* the unit, which tells a track how far a GPS receiver strays */
    const tw_map *map;    /* the points are lonlats, and the path is on this map, in metres */
    const size_t *breaks; /* the indices at which further subpaths start; not for a Bézier */
    size_t break_count;
    const double *headings; /* cardinal, Catmull-Rom, natural: one for each point, NaN if free */
    const double *tension;  /* cardinal: from 0 to 1; by default 0.5 */
    const double *alpha;    /* Catmull-Rom: likewise */
    const double *smooth;   /* track: the RMS distance from the points; by default, their noise */
    tw_track_fit *fit;      /* track: is filled in */
    double radius;          /* polyline */
} tw_path_spec;

TW_API tw_path *tw_path_create(const tw_path_spec *spec, const tw_cancel *cancel, tw_error *error);

/* Makes recorded times, one for each of the spec's points, fit to drive by. They are seconds from
 * any origin, or NaN. Afterward they count from 0 and increase, with NaN for those that were wrong.
 */
TW_API bool tw_times_mend(const tw_path_spec *spec, double *times, const tw_cancel *cancel,
                          tw_error *error);

typedef enum tw_drive {
    TW_DRIVE_EASED, /* each is as its function above */
    TW_DRIVE_STEADY,
    TW_DRIVE_TIMED,
    TW_DRIVE_FASTEST,
} tw_drive;

/* A lower speed between two distances. On a closed path it may run across the start. */
typedef struct tw_speed_zone {
    double from, to, speed;
} tw_speed_zone;

/* The car comes to rest at a distance, and waits. */
typedef struct tw_planned_stop {
    double at, wait;
} tw_planned_stop;

typedef struct tw_motion_spec {
    size_t size;
    const tw_path *path;
    tw_drive drive;
    /* Any drive: the gear for each leg from cusp to cusp, used in turn. In reverse, a pose's speed
     * is negative and its heading is the nose's. */
    const bool *reverse;
    size_t reverse_count;

    /* Eased. */
    double duration; /* required */
    const tw_easing *easing;

    /* Timed. */
    const double *times; /* one for each keypoint; NaN for one that is passed in between */
    size_t time_count;
    const double *max_pause; /* a longer wait is cut to this */

    /* Steady: those at the start. Fastest: their limits, both required. */
    double speed, acceleration;

    /* Fastest. */
    const tw_speed_zone *zones;
    size_t zone_count;
    const tw_planned_stop *stops;
    size_t stop_count;
    bool grip_ellipse; /* turning and changing speed share the tyres */
    bool flying;       /* a closed lap ends at the speed that it starts with */
    double braking;    /* by default, `acceleration` */
    double lateral;    /* bounds speed²·|curvature|; by default, bends do not slow the car */
    double jerk;       /* bounds the rate of change of acceleration; by default, nothing does */
    double deviation;  /* a corner is taken at the speed of the arc that would cut it by this */
    double start_speed, end_speed;
} tw_motion_spec;

TW_API tw_motion *tw_motion_create(const tw_motion_spec *spec, const tw_cancel *cancel,
                                   tw_error *error);

typedef enum tw_morph_method {
    TW_MORPH_AUTO,      /* keeps the area, and does not cross itself */
    TW_MORPH_LINEAR,    /* each vertex goes straight */
    TW_MORPH_VECTOR,    /* each edge blends its length and direction */
    TW_MORPH_INTRINSIC, /* lengths and turning angles blend */
} tw_morph_method;

typedef enum tw_turn {
    TW_TURN_SHORTEST,
    TW_TURN_CW,
    TW_TURN_CCW,
} tw_turn;

typedef enum tw_match {
    TW_MATCH_DEFAULT, /* by index between single lists of points of equal length, else auto */
    TW_MATCH_AUTO,
    TW_MATCH_INDEX, /* vertex i goes to vertex i, or control point to control point */
} tw_match;

typedef enum tw_fill_rule {
    TW_FILL_DEFAULT, /* nonzero if closed rings cross each other, else even-odd */
    TW_FILL_NONZERO,
    TW_FILL_EVENODD,
} tw_fill_rule;

/* The outline's nearest point to `from` goes to the next keyframe's nearest point to `to`. */
typedef struct tw_anchor {
    tw_vec from, to;
} tw_anchor;

typedef struct tw_keyframe_spec {
    const char *svg; /* path data, in place of points and breaks */
    const tw_vec *points;
    size_t count;
    const size_t *breaks; /* the indices at which further rings start, such as holes */
    size_t break_count;
    tw_fill_rule fill_rule;
    bool closed;             /* path data: closes every subpath, as filling it would */
    bool open;               /* points: they make lines, not rings */
    bool unfilled;           /* its rings are strokes, as in an outlined icon */
    const tw_easing *easing; /* toward the next keyframe; by default, the morph's */
    const tw_anchor *anchors;
    size_t anchor_count;
} tw_keyframe_spec;

typedef struct tw_morph_spec {
    size_t size;
    const tw_keyframe_spec *keyframes;
    size_t count;
    size_t keyframe_size; /* sizeof(tw_keyframe_spec), which can grow too */
    const double *times;  /* one for each keyframe, increasing; by default 0, 1, 2… */
    const tw_easing *easing;
    tw_morph_method method;
    tw_turn turn;
    tw_match match;
    size_t max_vertices; /* that path data may be flattened to in all; by default a million */
    double tolerance;    /* of that flattening; by default 0.03% of each shape's size */
} tw_morph_spec;

TW_API tw_morph *tw_morph_create(const tw_morph_spec *spec, const tw_cancel *cancel,
                                 tw_error *error);

#ifdef __cplusplus
}
#endif

#endif
