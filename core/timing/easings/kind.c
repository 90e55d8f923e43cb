#include "timing/easings/kind.h"

#include "base/array.h"

#include <stdlib.h>

tw_easing *tw_easing_new(const tw_easing_kind *kind, size_t size, tw_error *error) {
    tw_easing *easing = malloc(sizeof *easing);
    void *data = tw_array_create(1, size);
    if (!easing || !data) {
        free(easing);
        free(data);
        tw_fail_memory(error);
        return NULL;
    }
    *easing = (tw_easing){.kind = kind, .data = data};
    return easing;
}

tw_easing *tw_easing_add_turn(tw_easing *easing, tw_vec turn, tw_error *error) {
    if (!easing) {
        return NULL;
    }
    tw_vec *turns =
        tw_array_grow(easing->turns, &easing->turn_capacity, easing->turn_count + 1, sizeof *turns);
    if (!turns) {
        tw_easing_free(easing);
        tw_fail_memory(error);
        return NULL;
    }
    easing->turns = turns;
    turns[easing->turn_count++] = turn;
    return easing;
}

static tw_easing *add_turn_at(tw_easing *easing, double x, tw_error *error) {
    return easing ? tw_easing_add_turn(easing, (tw_vec){x, tw_easing_at(easing, x)}, error) : NULL;
}

static bool falls_at(const tw_easing *easing, double x) {
    return easing->kind->at(easing, x).slope < 0;
}

tw_easing *tw_easing_find_turns(tw_easing *easing, size_t cells, tw_error *error) {
    easing = add_turn_at(easing, 0, error);
    bool falling = easing && falls_at(easing, 0);
    for (size_t i = 0; easing && i < cells; i++) {
        tw_range cell = {(double)i / (double)cells, (double)(i + 1) / (double)cells};
        if (falls_at(easing, cell.max) == falling) {
            continue;
        }
        for (int halvings = 0; halvings < 44; halvings++) {
            double middle = (cell.min + cell.max) / 2;
            *(falls_at(easing, middle) == falling ? &cell.min : &cell.max) = middle;
        }
        falling = !falling;
        if (cell.min > 1e-12 && cell.max < 1 - 1e-12) {
            easing = add_turn_at(easing, cell.max, error);
        }
    }
    return add_turn_at(easing, 1, error);
}

tw_eased tw_eased_extend(tw_eased end, double beyond) {
    double slope = isfinite(end.slope) ? end.slope : 0;
    return (tw_eased){end.y + slope * beyond, slope, 0};
}
