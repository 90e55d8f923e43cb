#include "render/layers/ghost_times.h"

#include "morph/morph.h"
#include "render/style.h"

enum {
    CAR_GHOSTS = 6,
    GHOSTS_PER_INTERVAL = 4, /* of a morph */
    MAX_TOLD_APART = 25,
};

tw_range tw_scene_span(const tw_animation *animation) {
    const tw_timeline *timeline = &animation->timeline;
    double to = tw_min(timeline->to, timeline->duration);
    return (tw_range){tw_min(timeline->from, to), to};
}

tw_timeline tw_scene_whole_timeline(const tw_animation *animation) {
    tw_timeline whole = animation->timeline;
    whole.from = 0;
    whole.to = whole.duration;
    return whole;
}

static size_t count_moments(const tw_layer *layer) {
    /* A car is solid at the last moment, and a morph at the first as well. */
    const tw_style *style = layer->style;
    if (layer->kind != TW_LAYER_MORPH) {
        return (style->ghosts_given ? style->ghosts : CAR_GHOSTS) + 1;
    }
    if (style->ghosts_given) {
        return style->ghosts + 2;
    }
    size_t intervals = layer->morph ? tw_morph_interval_count(layer->morph) : 1;
    size_t steps = intervals * (GHOSTS_PER_INTERVAL + 1);
    return (steps < MAX_TOLD_APART ? steps : MAX_TOLD_APART) + 1;
}

tw_moments tw_moments_for(const tw_animation *animation, const tw_layer *layer) {
    double frames = tw_timeline_count(&animation->timeline);
    if (!layer->style->ghosts_given && animation->timeline_given && frames >= 1 &&
        frames <= MAX_TOLD_APART) {
        return (tw_moments){animation, layer, true, (size_t)frames};
    }
    return (tw_moments){animation, layer, false, count_moments(layer)};
}

tw_moments tw_moments_of_play(const tw_layer *layer) {
    return (tw_moments){NULL, layer, false, count_moments(layer)};
}

double tw_moments_at(const tw_moments *moments, size_t index) {
    const tw_layer *layer = moments->layer;
    double u = moments->count > 1 ? (double)index / (double)(moments->count - 1) : 1;
    if (!moments->animation) {
        return u * layer->duration;
    }
    const tw_timeline *timeline = &moments->animation->timeline;
    tw_range span = tw_scene_span(moments->animation);
    if (!moments->listed && span.min == 0 && span.max == timeline->duration) {
        /* One play, so that repeats do not stack their ghosts. */
        return u * tw_clamp(span.max - layer->playback.start, 0, layer->duration);
    }
    double t = moments->listed ? tw_timeline_at(timeline, index) : tw_lerp(span.min, span.max, u);
    return tw_playback_local_time(&layer->playback, layer->duration, t);
}
