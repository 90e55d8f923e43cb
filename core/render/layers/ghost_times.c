#include "render/layers/ghost_times.h"

#include "morph/morph.h"
#include "render/style.h"

/* By default: enough to show a change of speed, and few enough not to hide the path. */
#define CAR_GHOSTS 6
#define GHOSTS_PER_INTERVAL 4 /* of a morph */
/* More ghosts than this merge into a smear. */
#define MAX_DISTINCT_GHOSTS 25

static size_t count_times(const tw_layer *layer) {
    /* A car is solid at the last moment, and a morph at the first as well. */
    const tw_style *style = layer->style;
    if (layer->kind != TW_LAYER_MORPH) {
        return (style->ghosts_given ? style->ghosts : CAR_GHOSTS) + 1;
    }
    if (style->ghosts_given) {
        return style->ghosts + 2;
    }
    size_t intervals = layer->outline.morph ? tw_morph_interval_count(layer->outline.morph) : 1;
    size_t steps = intervals * (GHOSTS_PER_INTERVAL + 1);
    return (steps < MAX_DISTINCT_GHOSTS ? steps : MAX_DISTINCT_GHOSTS) + 1;
}

tw_ghost_times tw_ghost_times_for(const tw_animation *animation, const tw_layer *layer) {
    double frames = tw_timeline_count(&animation->timeline);
    if (!layer->style->ghosts_given && animation->timeline_given && frames >= 1 &&
        frames <= MAX_DISTINCT_GHOSTS) {
        return (tw_ghost_times){animation, layer, true, (size_t)frames};
    }
    return (tw_ghost_times){animation, layer, false, count_times(layer)};
}

tw_ghost_times tw_ghost_times_of_play(const tw_layer *layer) {
    return (tw_ghost_times){NULL, layer, false, count_times(layer)};
}

double tw_ghost_time(const tw_ghost_times *times, size_t index) {
    const tw_layer *layer = times->layer;
    double u = times->count > 1 ? (double)index / (double)(times->count - 1) : 1;
    if (!times->animation) {
        return u * layer->duration;
    }
    const tw_timeline *timeline = &times->animation->timeline;
    tw_range span = tw_animation_span(times->animation);
    if (!times->listed && span.min == 0 && span.max == timeline->duration) {
        /* One play, so that repeats do not stack their ghosts. */
        double elapsed = tw_playback_elapsed(&layer->playback, layer->duration, span.max);
        return u * tw_clamp(elapsed, 0, layer->duration);
    }
    double t = times->listed ? tw_timeline_at(timeline, index) : tw_lerp(span.min, span.max, u);
    return tw_playback_local_time(&layer->playback, layer->duration, t);
}
