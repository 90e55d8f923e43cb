#include "timing/easing.h"

#include "timing/easings/kind.h"

#include <stdlib.h>

static const tw_vec diagonal[] = {{0, 0}, {1, 1}};

tw_eased tw_easing_state(const tw_easing *easing, double x) {
    return easing ? easing->kind->at(easing, x) : (tw_eased){x, 1, 0};
}

double tw_easing_at(const tw_easing *easing, double x) {
    return isnan(x) ? x : tw_easing_state(easing, x).y;
}

const tw_vec *tw_easing_extrema(const tw_easing *easing, size_t *count) {
    *count = easing ? easing->extremum_count : 2;
    return easing ? easing->extrema : diagonal;
}

tw_range tw_easing_range(const tw_easing *easing) {
    size_t count;
    const tw_vec *extrema = tw_easing_extrema(easing, &count);
    tw_range range = {INFINITY, -INFINITY};
    for (size_t i = 0; i < count; i++) {
        range = (tw_range){tw_min(range.min, extrema[i].y), tw_max(range.max, extrema[i].y)};
    }
    return range;
}

bool tw_easing_graph(const tw_easing *easing, double tolerance, tw_graph_sink *sink,
                     void *context) {
    return easing ? easing->kind->graph(easing, tolerance, sink, context)
                  : sink(context, diagonal[0]) && sink(context, diagonal[1]);
}

void tw_easing_write_css(const tw_easing *easing, tw_buffer *out) {
    if (!easing || easing->keyword) {
        tw_buffer_text(out, easing ? easing->keyword : "linear");
    } else {
        easing->kind->write_css(easing, out);
    }
}

void tw_easing_free(tw_easing *easing) {
    if (easing) {
        free(easing->data);
        free(easing->extrema);
        free(easing);
    }
}
