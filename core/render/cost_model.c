/* The rates are measured on one core of a current server; tests/bench/estimates.js compares the
 * results with real times. */
#include "render/cost_model.h"

#include "render/layers/ghost_times.h"
#include "render/layers/painter.h"
#include "render/raster/paint_underlay.h"

#define SECONDS_PER_VERTEX 1.5e-7
#define SECONDS_PER_ELEMENT 1e-7
#define SECONDS_PER_INKED_PIXEL 4e-9
#define SECONDS_PER_PICTURE 2e-4

void tw_counts_add(tw_draw_counts *to, tw_draw_counts counts, double times) {
    to->samples += counts.samples * times;
    to->vertices += counts.vertices * times;
    to->elements += counts.elements * times;
    to->inked += counts.inked * times;
    to->edges += counts.edges * times;
    to->area += counts.area * times;
    to->extra = tw_cost_add(to->extra, counts.extra);
}

/* Each piece inks a disc as well as its length. Antialiasing adds a pixel on each side. */
tw_draw_counts tw_count_stroke(const tw_layer_counter *on, double pieces, double length) {
    double width = tw_style_stroke_width(on->layer->style, on->zoom) + 2;
    double inked = tw_min(length * width + pieces * width * width, pieces * on->work->pixels);
    return (tw_draw_counts){.elements = pieces, .inked = inked, .edges = 3 * length + pieces};
}

tw_draw_counts tw_count_dots(const tw_layer_counter *on, double count) {
    return tw_count_stroke(on, count, count * 12 * on->zoom);
}

void tw_count_samples(const tw_layer_counter *on, double count) {
    tw_draw_counts samples = tw_count_dots(on, count);
    samples.samples = samples.vertices = count;
    tw_counts_add(&on->work->still, samples, 1);
}

double tw_count_ghosts(const tw_layer_counter *on) {
    tw_ghost_times times = on->overview ? tw_ghost_times_for(on->animation, on->layer)
                                        : tw_ghost_times_of_play(on->layer);
    return on->marks & TW_MARK_GHOSTS ? (double)times.count : 0;
}

tw_workload tw_workload_of(const tw_animation *animation, bool overview) {
    const tw_canvas *canvas = animation->canvas;
    tw_workload work = {.pixels = (double)canvas->width * canvas->height};
    tw_layer_counter on = {animation,
                           .width = canvas->width,
                           .height = canvas->height,
                           .zoom = tw_theme_for(canvas).zoom,
                           .overview = overview,
                           .work = &work};
    size_t moving_layers = 0;
    for (size_t i = 0; i < animation->layer_count; i++) {
        on.layer = &animation->layers[i];
        on.marks = tw_style_marks(animation, on.layer, overview);
        on.over_motion = moving_layers > 0;
        const tw_layer_painter *painter = tw_painter_of(on.layer);
        painter->count(&on);
        moving_layers += painter->moment != NULL;
    }
    work.moving.area = moving_layers > 1 ? work.pixels : tw_min(work.moving.area, work.pixels);
    tw_underlay_count(&canvas->underlay, &work);
    return work;
}

tw_cost tw_draw_counts_cost(const tw_draw_counts *counts) {
    tw_cost own = {counts->vertices * SECONDS_PER_VERTEX + counts->elements * SECONDS_PER_ELEMENT,
                   2 * counts->elements * (double)sizeof(tw_path_element)};
    return tw_cost_add(own, counts->extra);
}

tw_estimate tw_raster_estimate(const tw_workload *work, double frames,
                               const tw_pixel_costs *costs) {
    const tw_draw_counts *still = &work->still;
    const tw_draw_counts *moving = &work->moving;
    double changed = costs->whole_frames ? work->pixels : moving->area;
    double encoded = work->pixels + (frames - 1) * changed;
    double redrawn_edges = 2 * moving->edges + (costs->whole_frames ? still->edges : 0);
    double edges = tw_min(still->edges + moving->edges, work->pixels) +
                   (frames - 1) * tw_min(redrawn_edges, changed);
    tw_cost once = tw_draw_counts_cost(still);
    tw_cost each = tw_draw_counts_cost(moving);

    tw_estimate size = {
        .frames = frames, .pixels = frames * work->pixels, .vertices = still->samples};
    size.cost.seconds = SECONDS_PER_PICTURE + once.seconds +
                        frames * (each.seconds + costs->frame_seconds) +
                        (still->inked + frames * moving->inked) * SECONDS_PER_INKED_PIXEL +
                        encoded * costs->seconds + edges * costs->edge_seconds;
    /* The output's buffer grows by doubling. */
    size.cost.bytes =
        once.bytes + each.bytes + work->pixels * costs->held + 2 * edges * costs->edge_bytes;
    return size;
}
