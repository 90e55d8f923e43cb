/* Equal steps are halved for as long as the middle of a step strays from the blend of its ends.
 * Halving ends at half a millisecond, so a jump becomes a move too quick for any display to show.
 * Something that leaves and returns within half a step can be missed. */
#include "render/svg/keys.h"

#include "base/array.h"
#include "render/layers/moments.h"

#include <stdlib.h>

static const double shortest_step = 0.0005;

enum {
    STEPS_PER_SECOND = 30,
    MOST_STEPS = 1024, /* unless the plays need more */
    /* Halving stops at either, so that a frantic motion cannot make a file without bound. */
    MOST_KEYS = 100000,
    MOST_KNOTS = 2000000,
};

typedef struct search {
    tw_stage *stage;
    size_t pass;
    tw_keys *keys;
    double shortest;
    tw_error *error;
} search;

double tw_keys_steps(const tw_scene *scene, const tw_layer *layer) {
    tw_range span = tw_scene_span(scene);
    double seconds = span.max - span.min;
    double plays =
        layer->duration > 0 ? tw_min(seconds / layer->duration, layer->schedule.plays) : 1;
    double affordable = tw_min(MOST_STEPS, MOST_KNOTS / 4.0 / ((double)layer->morph_vertices + 1));
    double fewest = tw_clamp(affordable, 2, TW_KEY_STEPS_PER_PLAY) * tw_max(plays, 1);
    return ceil(tw_max(tw_min(seconds * STEPS_PER_SECOND, affordable), fewest));
}

static bool items_alike(const tw_drawing *drawing, const tw_item *a, const tw_item *b) {
    if (a->kind != b->kind || a->width != b->width || a->opacity != b->opacity ||
        memcmp(&a->fill, &b->fill, sizeof a->fill) != 0 ||
        memcmp(&a->stroke, &b->stroke, sizeof a->stroke) != 0) {
        return false;
    }
    if (a->kind == TW_ITEM_TRAIL) {
        return true;
    }
    for (size_t i = 0; a->count == b->count && i < a->count; i++) {
        if (drawing->knots[a->first + i].verb != drawing->knots[b->first + i].verb) {
            return false;
        }
    }
    return a->count == b->count;
}

bool tw_keys_alike(const tw_keys *keys, const tw_key *a, const tw_key *b) {
    for (size_t i = 0; a->count == b->count && i < a->count; i++) {
        if (!items_alike(&keys->drawing, tw_key_item(keys, a, i), tw_key_item(keys, b, i))) {
            return false;
        }
    }
    return a->count == b->count;
}

double tw_keys_error(const tw_keys *keys, size_t item, tw_track track, const tw_key *a,
                     const tw_key *middle, const tw_key *b) {
    const tw_item *from = tw_key_item(keys, a, item);
    const tw_item *found = tw_key_item(keys, middle, item);
    const tw_item *to = tw_key_item(keys, b, item);
    double u = b->t > a->t ? (middle->t - a->t) / (b->t - a->t) : 0;
    if (track == TW_TRACK_ANGLE) {
        /* As seen at the car's farthest corner. */
        double degrees = fabs(tw_lerp(from->angle, to->angle, u) - found->angle);
        return degrees / TW_DEGREES * found->sprite->radius;
    }
    if (track == TW_TRACK_LENGTH) {
        return fabs(tw_lerp(from->length, to->length, u) - found->length);
    }
    const tw_knot *knots = keys->drawing.knots;
    double worst = 0;
    for (size_t i = 0; i < found->count; i++) {
        tw_vec blend = tw_vec_lerp(knots[from->first + i].at, knots[to->first + i].at, u);
        worst = tw_max(worst, tw_vec_distance(blend, knots[found->first + i].at));
    }
    return worst;
}

static bool blends_well(const tw_keys *keys, const tw_key *a, const tw_key *middle,
                        const tw_key *b) {
    if (!tw_keys_alike(keys, a, middle) || !tw_keys_alike(keys, middle, b)) {
        return false;
    }
    for (size_t i = 0; i < middle->count; i++) {
        tw_item_kind kind = tw_key_item(keys, middle, i)->kind;
        tw_track track = kind == TW_ITEM_TRAIL ? TW_TRACK_LENGTH : TW_TRACK_KNOTS;
        if (tw_keys_error(keys, i, track, a, middle, b) > TW_KEY_TOLERANCE ||
            (kind == TW_ITEM_CAR &&
             tw_keys_error(keys, i, TW_TRACK_ANGLE, a, middle, b) > TW_KEY_TOLERANCE)) {
            return false;
        }
    }
    return true;
}

/* Gives the key's trails their lengths, and cuts their knots down to one: all of a trail in every
 * key would take the product of the two in memory. */
static void measure_trails(tw_drawing *drawing, const tw_key *key) {
    size_t kept = key->count > 0 ? drawing->items[key->first].first : drawing->knot_count;
    for (size_t i = key->first; i < drawing->item_count; i++) {
        tw_item *item = &drawing->items[i];
        const tw_knot *knots = drawing->knots + item->first;
        if (item->kind == TW_ITEM_TRAIL) {
            item->length = tw_knots_length(knots, item->count);
            item->count = 1;
        }
        memmove(drawing->knots + kept, knots, item->count * sizeof *knots);
        item->first = kept;
        kept += item->count;
    }
    drawing->knot_count = kept;
}

static bool draw_key(const search *on, double t, tw_key *key) {
    tw_drawing *drawing = &on->keys->drawing;
    *key = (tw_key){.t = t, .first = drawing->item_count};
    if (!tw_stage_draw(on->stage, on->pass, t, drawing, on->error)) {
        return false;
    }
    key->count = drawing->item_count - key->first;
    measure_trails(drawing, key);
    return true;
}

static bool keep(const search *on, tw_key key) {
    tw_keys *keys = on->keys;
    tw_key *grown = tw_array_grow(keys->keys, &keys->capacity, keys->count + 1, sizeof key);
    if (!grown) {
        return tw_fail_memory(on->error);
    }
    keys->keys = grown;
    grown[keys->count++] = key;
    return true;
}

/* Keeps what is needed after `a`, up to and including `b`. */
static bool refine(const search *on, tw_key a, tw_key b) {
    tw_keys *keys = on->keys;
    if (b.t - a.t <= on->shortest || keys->count >= MOST_KEYS ||
        keys->drawing.knot_count >= MOST_KNOTS) {
        return keep(on, b);
    }
    tw_key middle;
    if (!draw_key(on, tw_lerp(a.t, b.t, 0.5), &middle)) {
        return false;
    }
    if (blends_well(keys, &a, &middle, &b)) {
        tw_drawing_truncate(&keys->drawing, middle.first);
        return keep(on, b);
    }
    return refine(on, a, middle) && refine(on, middle, b);
}

bool tw_keys_find(tw_stage *stage, size_t pass, tw_keys *out, tw_error *error) {
    *out = (tw_keys){.drawing = {.keep_knots = true}};
    tw_range span = tw_scene_span(stage->scene);
    size_t steps = (size_t)tw_keys_steps(stage->scene, stage->passes[pass].actor->layer);
    /* A browser holds times to about seven digits. */
    search on = {stage, pass, out, tw_max(shortest_step, 1e-6 * span.max), error};
    tw_key last;
    if (!draw_key(&on, span.min, &last) || !keep(&on, last)) {
        return false;
    }
    for (size_t i = 1; i <= steps; i++) {
        tw_key next;
        if (!draw_key(&on, tw_lerp(span.min, span.max, (double)i / (double)steps), &next) ||
            !refine(&on, last, next)) {
            return false;
        }
        last = next;
    }
    return true;
}

void tw_keys_free(tw_keys *keys) {
    tw_drawing_free(&keys->drawing);
    free(keys->keys);
    *keys = (tw_keys){0};
}
