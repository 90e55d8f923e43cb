/* The rates are measured on one core of a current server. A morph is not built yet, so its outline
 * is taken to go a few times around the canvas; a scribble takes longer than that, and is left to
 * the budget. */
#include "render/cost_model.h"

#include "render/layers/computed_style.h"
#include "render/layers/ghost_times.h"
#include "render/layers/speed_gradient.h"
#include "render/raster/sprite_bitmap.h"

/* In seconds. */
static const double per_vertex = 1.5e-7;
static const double per_knot = 1e-7;
static const double per_inked_pixel = 4e-9;
static const double per_speed_step = 5e-6;
static const double per_decoded_pixel = 3e-8;
static const double per_picture = 2e-4;

/* A flat fill visits pixels this many times as fast as a line does. */
static const double fill_speedup = 10;

enum {
    MODEL_KNOTS = 300,
    MORPH_PERIMETERS = 2,
    ROAD_POINTS_PER_SEGMENT = 8
};

typedef struct setting {
    const tw_animation *animation;
    double width, height, zoom;
    bool overview;
} setting;

static void add_load(tw_draw_counts *to, tw_draw_counts load, double times) {
    to->samples += load.samples * times;
    to->vertices += load.vertices * times;
    to->elements += load.elements * times;
    to->inked += load.inked * times;
    to->edges += load.edges * times;
    to->area += load.area * times;
    to->extra = tw_cost_add(to->extra, load.extra);
}

/* A line of so many pieces and pixels of length. Each piece inks a disc as well as its length. */
static tw_draw_counts line_load(const setting *on, const tw_layer *layer, double pieces,
                                double length) {
    tw_optional_number given = layer->style->stroke_width;
    double width = (given.given ? given.value : 3 * on->zoom) + 2;
    double pixels = on->width * on->height;
    return (tw_draw_counts){.elements = pieces,
                            .inked =
                                tw_min(length * width + pieces * width * width, pieces * pixels),
                            .edges = 3 * length + pieces};
}

static tw_draw_counts dots_load(const setting *on, const tw_layer *layer, double count) {
    return line_load(on, layer, count, count * 12 * on->zoom);
}

static tw_draw_counts curve_load(const setting *on, const tw_layer *layer) {
    const tw_canvas *canvas = on->animation->canvas;
    tw_vec size = canvas->has_view ? canvas->view_size : tw_box_size(tw_path_bounds(layer->path));
    double units_per_pixel = tw_max(tw_max(size.x / on->width, size.y / on->height), 1e-140);
    double segments = (double)tw_path_outline(layer->path)->segment_count;
    double length =
        tw_min(tw_path_length(layer->path) / units_per_pixel, segments * (on->width + on->height));
    tw_draw_counts load = line_load(on, layer, segments + sqrt(segments * length) / 2, length);
    load.elements = tw_min(load.elements, 3 * segments + 12);
    return load;
}

static void add_road(const setting *on, const tw_layer *layer, unsigned marks, tw_workload *work) {
    const tw_style *style = layer->style;
    double segments = (double)tw_path_outline(layer->path)->segment_count;
    tw_draw_counts curve = curve_load(on, layer);
    add_load(&work->still, curve, 1 + style->fill.given + ((marks & TW_MARK_CONTROLS) != 0));
    if (marks & (TW_MARK_KEYPOINTS | TW_MARK_CONTROLS)) {
        add_load(&work->still, dots_load(on, layer, segments + 1), 2);
    }
    if (layer->motion && (style->color_by_speed || marks & TW_MARK_TRAIL)) {
        double points = ROAD_POINTS_PER_SEGMENT * segments;
        tw_cost road = {2 * per_vertex * points + TW_SPEED_STEPS * per_speed_step, 64 * points};
        add_load(&work->still, (tw_draw_counts){.extra = road}, 1);
    }
    if (layer->motion && marks & TW_MARK_TRAIL) {
        curve.edges = 0;
        add_load(&work->moving, curve, 1);
    }
    if (marks & TW_MARK_CONSTRUCTION && tw_path_keypoint_role(layer->path) == TW_KEYPOINTS_BEZIER) {
        size_t count = 0;
        tw_path_keypoints(layer->path, &count);
        double levels = (double)count;
        tw_draw_counts construction = line_load(on, layer, levels * levels, levels * on->width);
        construction.area = work->pixels;
        add_load(&work->moving, construction, 1);
    }
}

static void add_samples(const setting *on, const tw_layer *layer, unsigned marks,
                        tw_workload *work) {
    if (layer->kind == TW_LAYER_MORPH || !(layer->sampling || marks & TW_MARK_SAMPLES)) {
        return;
    }
    tw_timeline whole = tw_scene_whole_timeline(on->animation);
    tw_sampling sampling = tw_layer_sampling(layer);
    double count = layer->kind == TW_LAYER_PATH ? tw_sampling_count(&sampling, layer->path)
                                                : tw_timeline_count(&whole);
    tw_draw_counts samples = dots_load(on, layer, count);
    samples.samples = samples.vertices = count;
    add_load(&work->still, samples, 1);
}

static double ghost_count(const setting *on, const tw_layer *layer, unsigned marks) {
    tw_moments moments =
        on->overview ? tw_moments_for(on->animation, layer) : tw_moments_of_play(layer);
    return marks & TW_MARK_GHOSTS ? (double)moments.count : 0;
}

static void add_car(const setting *on, const tw_layer *layer, unsigned marks, tw_workload *work) {
    const tw_car *car = &layer->style->car;
    if (car->kind == TW_CAR_NONE) {
        return;
    }
    tw_vec size = tw_sprite_size(layer->style, on->zoom);
    double reach = tw_vec_length(size);
    double area = tw_min(reach * reach, work->pixels);
    tw_draw_counts load = {.elements = 1, .inked = 3 * area, .edges = 25 * reach, .area = area};
    double ghosts = ghost_count(on, layer, marks);
    if (ghosts > 0 || car->kind == TW_CAR_IMAGE) {
        double bitmap =
            tw_min(4 * size.x * size.y, TW_SPRITE_BITMAP_MAX_SIDE * TW_SPRITE_BITMAP_MAX_SIDE);
        double decoded = (double)car->image.width * car->image.height;
        tw_cost extra = {(bitmap + decoded) * per_decoded_pixel,
                         4 * (bitmap + decoded) + 3 * (double)car->image.png.size};
        add_load(&work->still, (tw_draw_counts){.extra = extra}, 1);
    }
    add_load(&work->moving, (tw_draw_counts){.elements = 1, .inked = 2 * load.inked}, ghosts);
    add_load(&work->still, (tw_draw_counts){.edges = load.edges}, ghosts);
    double elements =
        car->kind == TW_CAR_MODEL ? MODEL_KNOTS : 2 * (double)car->outline.segment_count;
    add_load(&work->still, (tw_draw_counts){.elements = elements}, 1);
    load.inked += elements * reach;
    if (car->kind == TW_CAR_IMAGE) {
        load.edges = area;
    }
    add_load(&work->moving, load, 1);
}

static void add_morph(const setting *on, const tw_layer *layer, unsigned marks, tw_workload *work) {
    double vertices = (double)layer->morph_vertices;
    tw_draw_counts shape =
        line_load(on, layer, vertices, MORPH_PERIMETERS * (on->width + on->height));
    shape.vertices = vertices;
    shape.inked += work->pixels / fill_speedup;
    shape.area = work->pixels;
    if (marks & TW_MARK_VERTICES) {
        add_load(&shape, dots_load(on, layer, vertices), 1);
    }
    add_load(&work->moving, shape, 1);
    double keyframes = marks & (TW_MARK_KEYFRAMES | TW_MARK_MATCHES) ? 2 : 0;
    add_load(&work->still, shape, keyframes + ghost_count(on, layer, marks));
}

tw_workload tw_workload_of(const tw_animation *animation, bool overview) {
    const tw_canvas *canvas = animation->canvas;
    setting on = {animation, canvas->width, canvas->height, tw_theme_for(canvas).zoom, overview};
    tw_workload work = {.pixels = on.width * on.height};
    size_t moving_layers = 0;
    for (size_t i = 0; i < animation->layer_count; i++) {
        const tw_layer *layer = &animation->layers[i];
        unsigned marks = tw_style_marks(animation, layer, overview);
        if (layer->path) {
            add_road(&on, layer, marks, &work);
        }
        add_samples(&on, layer, marks, &work);
        if (layer->kind == TW_LAYER_MOTION) {
            add_car(&on, layer, marks, &work);
        } else if (layer->kind == TW_LAYER_MORPH) {
            add_morph(&on, layer, marks, &work);
        } else if (layer->kind == TW_LAYER_EASING) {
            add_load(&work.still, line_load(&on, layer, 2000, 20 * (on.width + on.height)), 1);
        }
        /* A path in front of something that moves is painted again in every frame. */
        if (layer->kind == TW_LAYER_PATH && moving_layers > 0) {
            add_load(&work.moving, curve_load(&on, layer), 1);
        }
        moving_layers += layer->kind != TW_LAYER_PATH;
    }
    work.moving.area = moving_layers > 1 ? work.pixels : tw_min(work.moving.area, work.pixels);
    return work;
}

tw_cost tw_draw_counts_cost(const tw_draw_counts *load) {
    tw_cost own = {load->vertices * per_vertex + load->elements * per_knot,
                   2 * load->elements * (double)sizeof(tw_path_element)};
    return tw_cost_add(own, load->extra);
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
    size.cost.seconds = per_picture + once.seconds +
                        frames * (each.seconds + costs->frame_seconds) +
                        (still->inked + frames * moving->inked) * per_inked_pixel +
                        encoded * costs->seconds + edges * costs->edge_seconds;
    /* The output's buffer grows by doubling. */
    size.cost.bytes =
        once.bytes + each.bytes + work->pixels * costs->held + 2 * edges * costs->edge_bytes;
    return size;
}
