/* Baking: a moving layer as few keyframes, which stay within a third of a pixel of it. SVG, Lottie
 * and CSS are all written from the result, since their players blend keyframes alike. */
#ifndef TW_RENDER_BAKE_BAKE_H
#define TW_RENDER_BAKE_BAKE_H

#include "animation/writer.h"
#include "render/bake/channel.h"
#include "render/bake/sampler.h"

/* One draw op over a range of time. Its outline is turned by its angle, then moved to its position.
 * The length of a trail with several subpaths has linear timing, so that a writer can cut it up.
 */
typedef struct tw_baked_op {
    tw_draw_op op;  /* what does not change: its kind, its sprite, its fill rule, caps and joins */
    tw_verb *verbs; /* of its outline; a trail's is the trail at its longest */
    tw_keys
        channels[TW_CHANNEL_COUNT]; /* the fill's and the stroke's are absent if they never show */
} tw_baked_op;

/* A player blends only between outlines with the same verbs. So time is cut into clips, each with
 * its own ops. Keys may lie a little inside a clip's time; a channel holds still before and after.
 */
typedef struct tw_clip {
    tw_range time;
    bool first, last; /* of the layer's clips */
    tw_baked_op *ops; /* from back to front */
    size_t op_count;
} tw_clip;

/* The clip lasts only until the call returns. A failure is left in the buffer that is written to.
 */
typedef void tw_clip_sink(void *context, const tw_clip *clip);

/* Hands over the clips of the animation's span, which must have some length, in order of time. */
bool tw_bake(const tw_bake_source *source, tw_clip_sink *sink, void *context, tw_error *error);

/* One time, or one display list, as a single clip of constants. Its outlines are as they were
 * drawn. */
bool tw_bake_at(const tw_bake_source *source, double t, tw_clip_sink *sink, void *context,
                tw_error *error);
bool tw_bake_still(const tw_display_list *list, tw_clip_sink *sink, void *context, tw_error *error);

/* The element after the subpath that starts at `start`. */
size_t tw_baked_subpath_end(const tw_baked_op *op, size_t start);

/* Of the lines from element `start` up to `end` in the outline's first key, without the moves. */
double tw_baked_length(const tw_baked_op *op, size_t start, size_t end);

/* Whether the span is long enough for any display to show a movement. */
bool tw_bake_has_motion(const tw_animation *animation);

/* The decimals to write an outline's points with: if it moves, on this canvas, and if it does not.
 */
int tw_bake_decimals(const tw_canvas *canvas);
#define TW_STILL_DECIMALS 2

/* Of baking the moving layers, if `animated`, and writing all layers as text. */
tw_estimate tw_bake_estimate(const tw_animation *animation, bool animated);

#endif
