#include "api/write/samples.h"

#include <stddef.h>

typedef double values[TW_BATCH_SIZE];

/* A batch of rows: every value that a table can have a column for. Its size is `pose.at.count`. */
typedef struct rows {
    tw_pose_batch pose;
    values steering, subpath, parameter;
    values lon, lat, bearing;
    values frame, ring, vertex, closed, crossing;
} rows;

typedef struct column {
    const char *name;
    size_t offset;
    bool index;
    bool (*applies)(const tw_layer *layer); /* NULL if it always does */
} column;

#define COLUMN(name, member) name, .offset = offsetof(rows, member)

static bool has_subpaths(const tw_layer *layer) {
    return tw_path_outline(layer->path.curve)->subpath_count > 1;
}

static bool has_steering(const tw_layer *layer) {
    return layer->pose.wheelbase > 0;
}

static bool has_construction(const tw_layer *layer) {
    return layer->path.construction;
}

static bool is_on_earth(const tw_layer *layer) {
    return layer->path.on_earth;
}

static const column path_columns[] = {
    {COLUMN("x", pose.at.x)},
    {COLUMN("y", pose.at.y)},
    {COLUMN("s", pose.at.s)},
    {COLUMN("heading", pose.at.heading)},
    {COLUMN("curvature", pose.at.curvature)},
    {COLUMN("subpath", subpath), .index = true, .applies = has_subpaths},
    {COLUMN("parameter", parameter), .applies = has_construction},
    {COLUMN("lon", lon), .applies = is_on_earth},
    {COLUMN("lat", lat), .applies = is_on_earth},
    {COLUMN("bearing", bearing), .applies = is_on_earth},
    {0},
};

static const column pose_columns[] = {
    {COLUMN("t", pose.t)},
    {COLUMN("x", pose.at.x)},
    {COLUMN("y", pose.at.y)},
    {COLUMN("s", pose.at.s)},
    {COLUMN("heading", pose.at.heading)},
    {COLUMN("speed", pose.speed)},
    {COLUMN("acceleration", pose.acceleration)},
    {COLUMN("curvature", pose.at.curvature)},
    {COLUMN("steering", steering), .applies = has_steering},
    {COLUMN("parameter", parameter), .applies = has_construction},
    {COLUMN("lon", lon), .applies = is_on_earth},
    {COLUMN("lat", lat), .applies = is_on_earth},
    {COLUMN("bearing", bearing), .applies = is_on_earth},
    {0},
};

static const column easing_columns[] = {
    {COLUMN("x", pose.at.x)},
    {COLUMN("y", pose.at.y)},
    {0},
};

static const column vertex_columns[] = {
    {COLUMN("frame", frame), .index = true},
    {COLUMN("t", pose.t)},
    {COLUMN("ring", ring), .index = true},
    {COLUMN("vertex", vertex), .index = true},
    {COLUMN("x", pose.at.x)},
    {COLUMN("y", pose.at.y)},
    {COLUMN("closed", closed)},
    {COLUMN("crossing", crossing)},
    {0},
};

typedef struct sampler {
    const tw_layer *layer;
    tw_table table;
    rows rows;
} sampler;

/* The points that de Casteljau's construction adds to each row. */
static size_t construction_size(const tw_layer_path *path) {
    size_t count = 0;
    if (path->construction) {
        tw_path_keypoints(path->curve, &count);
    }
    return count * (count - 1) / 2;
}

static bool add_row_with_construction(sampler *on, size_t i) {
    const tw_layer_path *path = &on->layer->path;
    tw_vec levels[TW_BEZIER_MAX_POINTS * (TW_BEZIER_MAX_POINTS - 1) / 2];
    on->rows.parameter[i] = tw_path_construction(path->curve, on->rows.pose.at.s[i], levels);
    size_t count;
    tw_path_keypoints(path->curve, &count);
    bool added = tw_table_rows(&on->table, &on->rows, i, 1);
    if (on->table.syntax->add_levels) {
        on->table.syntax->add_levels(on->table.out, "construction", levels, count - 1);
    }
    return added && tw_output_spend(on->table.out, construction_size(path));
}

static void unproject(const tw_projection *map, rows *batch) {
    const tw_sample_batch *at = &batch->pose.at;
    for (size_t i = 0; i < at->count; i++) {
        tw_vec point = {at->x[i], at->y[i]};
        tw_vec lonlat = tw_unproject(map, point);
        batch->lon[i] = lonlat.x;
        batch->lat[i] = lonlat.y;
        batch->bearing[i] = tw_projection_bearing(map, point, at->heading[i]);
    }
}

/* Writes the batch, and empties it. */
static bool flush(sampler *on) {
    bool on_path = on->layer->kind == TW_LAYER_PATH || on->layer->kind == TW_LAYER_MOTION;
    if (on_path && is_on_earth(on->layer)) {
        unproject(&on->layer->path.map, &on->rows);
    }
    size_t count = on->rows.pose.at.count;
    on->rows.pose.at.count = 0;
    if (!on_path || !has_construction(on->layer)) {
        return tw_table_rows(&on->table, &on->rows, 0, count);
    }
    bool going = true;
    for (size_t i = 0; going && i < count; i++) {
        going = add_row_with_construction(on, i);
    }
    return going;
}

/* Counts a row that has been filled in at the end of the batch. */
static bool end_row(sampler *on) {
    return ++on->rows.pose.at.count < TW_BATCH_SIZE || flush(on);
}

static bool add_path_sample(void *context, const tw_sample *sample, size_t subpath) {
    sampler *on = context;
    size_t i = on->rows.pose.at.count;
    tw_batch_set_sample(&on->rows.pose.at, i, *sample);
    on->rows.subpath[i] = (double)subpath;
    return end_row(on);
}

static bool sample_path(sampler *on) {
    const tw_layer_path *path = &on->layer->path;
    return tw_sampling_walk(&path->sampling, path->curve, add_path_sample, on);
}

bool tw_pose_walk_next(tw_pose_walk *walk, tw_pose_batch *poses) {
    poses->at.count = tw_batch_count(walk->next, walk->count);
    if (poses->at.count == 0) {
        return false;
    }
    tw_timeline_fill(&walk->layer->timeline, walk->next, (int)poses->at.count, poses->t);
    tw_motion_sample_batch(walk->layer->pose.motion, poses, &walk->cursor);
    walk->next += poses->at.count;
    return true;
}

/* The bicycle model, whose rear axle follows the path. */
static void steer(const tw_layer *layer, rows *batch) {
    const tw_sample_batch *at = &batch->pose.at;
    for (size_t i = 0; i < at->count; i++) {
        double angle = tw_atan(layer->pose.wheelbase * at->curvature[i]) * TW_DEGREES;
        batch->steering[i] =
            tw_motion_reversing(layer->pose.motion, at->span[i]) ? 0 - angle : angle;
    }
}

static bool sample_poses(sampler *on) {
    tw_pose_walk walk = tw_pose_walk_start(on->layer);
    bool going = true;
    while (going && tw_pose_walk_next(&walk, &on->rows.pose)) {
        if (has_steering(on->layer)) {
            steer(on->layer, &on->rows);
        }
        going = flush(on);
    }
    return going;
}

static bool sample_easing(sampler *on) {
    size_t count = (size_t)tw_timeline_count(&on->layer->timeline);
    tw_sample_batch *points = &on->rows.pose.at;
    bool going = true;
    for (size_t i = 0; going && i < count; i++) {
        double x = points->x[points->count] = tw_timeline_at(&on->layer->timeline, i);
        points->y[points->count] = tw_easing_at(on->layer->easing, x);
        going = end_row(on);
    }
    return going;
}

bool tw_samples_walk_outline(const tw_layer *layer, tw_output *out,
                             bool (*sink)(void *context, const tw_outline_sample *sample),
                             void *context) {
    size_t count = (size_t)tw_timeline_count(&layer->timeline);
    tw_frame frame = {0};
    bool going = true;
    for (size_t i = 0; going && i < count; i++) {
        tw_outline_sample sample = {i, tw_timeline_at(&layer->timeline, i), &frame, false};
        going = tw_morph_frame(layer->outline.morph, sample.t, &frame, out->error) &&
                tw_frame_crossing(&frame, out->cancel, &sample.crossing, out->error);
        if (going && layer->pose.motion) {
            tw_outline_pose pose = tw_layer_outline_pose(layer, sample.t);
            tw_frame_place(&frame, pose.centre, pose.transform.rotation,
                           pose.transform.translation);
        }
        going = going && sink(context, &sample);
    }
    tw_frame_free(&frame);
    return going;
}

static bool add_vertices(void *context, const tw_outline_sample *sample) {
    sampler *on = context;
    const tw_shape *shape = &sample->frame->shape;
    rows *batch = &on->rows;
    bool going = true;
    for (size_t r = 0; r < shape->ring_count; r++) {
        for (size_t v = 0; going && v < shape->rings[r].count; v++) {
            size_t i = batch->pose.at.count;
            batch->frame[i] = (double)sample->index;
            batch->pose.t[i] = sample->t;
            batch->ring[i] = (double)r;
            batch->vertex[i] = (double)v;
            batch->pose.at.x[i] = shape->rings[r].points[v].x;
            batch->pose.at.y[i] = shape->rings[r].points[v].y;
            batch->closed[i] = shape->rings[r].closed;
            batch->crossing[i] = sample->crossing;
            going = end_row(on);
        }
    }
    return going;
}

static bool sample_vertices(sampler *on) {
    return tw_samples_walk_outline(on->layer, on->table.out, add_vertices, on);
}

static const struct {
    const column *columns;
    bool (*sample)(sampler *on);
    tw_cost row_cost; /* without the look-up on a path; the bytes are those of JSON */
} tables[] = {
    [TW_LAYER_PATH] = {path_columns, sample_path, {1.5e-7, 200}},
    [TW_LAYER_MOTION] = {pose_columns, sample_poses, {1.5e-7, 270}},
    [TW_LAYER_EASING] = {easing_columns, sample_easing, {1.5e-7, 60}},
    [TW_LAYER_MORPH] = {vertex_columns, sample_vertices, {6e-7, 120}},
};

/* Of longitude, latitude and bearing, for each row. */
static const tw_cost earth_cost = {5e-7, 110};

static double count_rows(const tw_layer *layer) {
    if (layer->kind == TW_LAYER_PATH) {
        return tw_sampling_count(&layer->path.sampling, layer->path.curve);
    }
    double frames = tw_timeline_count(&layer->timeline);
    return layer->kind == TW_LAYER_MORPH ? frames * (double)layer->outline.vertices : frames;
}

bool tw_samples_write(const tw_layer *layer, const tw_table_syntax *syntax, tw_output *out) {
    sampler on; /* not zeroed: the table is large, and most of it goes unused */
    on.layer = layer;
    on.rows.pose.at.count = 0;
    tw_table_init(&on.table, syntax, out);
    for (const column *each = tables[layer->kind].columns; each->name; each++) {
        if (!each->applies || each->applies(layer)) {
            tw_table_column(&on.table, each->name, each->offset, each->index);
        }
    }
    /* A morph's count of vertices is only an estimate. */
    tw_table_reserve(&on.table, layer->kind == TW_LAYER_MORPH ? 0 : count_rows(layer));
    bool written = tables[layer->kind].sample(&on) && flush(&on);
    tw_table_end(&on.table);
    return written;
}

tw_estimate tw_samples_estimate(const tw_animation *animation) {
    tw_estimate total = {0};
    for (size_t i = 0; i < animation->layer_count; i++) {
        const tw_layer *layer = &animation->layers[i];
        double samples = count_rows(layer) * (double)(1 + construction_size(&layer->path));
        tw_cost each = tables[layer->kind].row_cost;
        if (layer->path.curve && layer->kind != TW_LAYER_MORPH) {
            each.seconds += tw_path_cost(layer->path.curve).seconds;
            each = is_on_earth(layer) ? tw_cost_add(each, earth_cost) : each;
        }
        total.vertices += samples;
        total.cost =
            tw_cost_add(total.cost, (tw_cost){samples * each.seconds, samples * each.bytes});
    }
    return total;
}
