/* Shapes for the morph tests, and measures of them that share no code with the library. */
#ifndef TW_TESTS_MORPH_SHAPES_H
#define TW_TESTS_MORPH_SHAPES_H

#include "morph/morph.h"
#include "support/unit.h"

#define SQUARE "M0 0H100V100H0Z"

#define METHOD(name) ((tw_morph_options){.method = TW_MORPH_##name})
#define MATCHED(name) ((tw_morph_options){.method = TW_MORPH_##name, .match = TW_MATCH_AUTO})
#define INDEXED(name) ((tw_morph_options){.method = TW_MORPH_##name, .match = TW_MATCH_INDEX})

tw_shape svg_shape(const char *text);

/* Simple outlines about 2 across, each of them different. */
typedef enum outline_kind {
    OUTLINE_BLOB,
    OUTLINE_STAR,
    OUTLINE_COMB,
    OUTLINE_CRESCENT,
    OUTLINE_SPIRAL,
    OUTLINE_KINDS,
} outline_kind;

tw_shape random_outline(rng *random, outline_kind kind);

/* Turns and scales the shape by the angle and length of `by`, and then moves it. */
void transform_shape(tw_shape shape, tw_vec by, tw_vec move);

/* These take one second. The first leaves the shapes to the caller. */
tw_morph *morph_between(tw_shape from, tw_shape to, tw_morph_options options,
                        const tw_easing *easing);
tw_morph *svg_morph(const char *from, const char *to, tw_morph_options options);

/* Valid until the frame's next use. */
const tw_shape *shape_at(const tw_morph *morph, double t, tw_frame *frame);

double area_of(tw_ring ring); /* signed */
double length_of(tw_ring ring);
tw_box box_of(tw_ring ring);
double distance_to_vertices(const tw_shape *shape, tw_vec point);
double distance_to_outline(const tw_shape *shape, tw_vec point);

/* Tries every pair of edges, and only sees crossings in the middles of both. */
bool edges_cross(const tw_shape *shape);

/* Checks so many evenly spaced frames, and those at the ends. */
void assert_never_crosses(const tw_morph *morph, int frames);

/* The frame has all of the keyframe's vertices, and its others lie on the keyframe's edges. Rings
 * that are points are left out. */
void assert_meets(const tw_shape *frame, const tw_shape *keyframe, double tolerance);

#endif
