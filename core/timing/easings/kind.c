#include "timing/easings/kind.h"

#include "base/array.h"

#include <stdlib.h>

/* Narrows a cell, which is at most 1/64 wide, to under 1e-15. */
#define BISECTIONS 44

tw_easing *tw_easing_create(const tw_easing_kind *kind, size_t size, tw_error *error) {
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

tw_easing *tw_easing_add_extremum(tw_easing *easing, tw_vec extremum, tw_error *error) {
    if (!easing) {
        return NULL;
    }
    tw_vec *extrema = tw_array_grow(easing->extrema, &easing->extremum_capacity,
                                    easing->extremum_count + 1, sizeof *extrema);
    if (!extrema) {
        tw_easing_free(easing);
        tw_fail_memory(error);
        return NULL;
    }
    easing->extrema = extrema;
    extrema[easing->extremum_count++] = extremum;
    return easing;
}

static tw_easing *add_extremum_at(tw_easing *easing, double x, tw_error *error) {
    return easing ? tw_easing_add_extremum(easing, (tw_vec){x, tw_easing_at(easing, x)}, error)
                  : NULL;
}

static bool falls_at(const tw_easing *easing, double x) {
    return easing->kind->at(easing, x).slope < 0;
}

tw_easing *tw_easing_find_extrema(tw_easing *easing, size_t cells, tw_error *error) {
    easing = add_extremum_at(easing, 0, error);
    bool falling = easing && falls_at(easing, 0);
    for (size_t i = 0; easing && i < cells; i++) {
        tw_range cell = {(double)i / (double)cells, (double)(i + 1) / (double)cells};
        if (falls_at(easing, cell.max) == falling) {
            continue;
        }
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = (cell.min + cell.max) / 2;
            *(falls_at(easing, middle) == falling ? &cell.min : &cell.max) = middle;
        }
        falling = !falling;
        if (cell.min > 1e-12 && cell.max < 1 - 1e-12) {
            easing = add_extremum_at(easing, cell.max, error);
        }
    }
    return add_extremum_at(easing, 1, error);
}

tw_eased tw_eased_extend(tw_eased end, double beyond) {
    double slope = isfinite(end.slope) ? end.slope : 0;
    return (tw_eased){end.y + slope * beyond, slope, 0};
}
