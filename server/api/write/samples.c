#include "api/write/samples.h"

#include "timing/motion.h"

#include <stddef.h>

/* Every value that a table can have a column for. */
typedef struct row {
    tw_pose pose;
    double steering, subpath, parameter;
    tw_vec lonlat;
    double bearing;
    double frame, ring, vertex, closed, crossing;
} row;

typedef struct column {
    const char *name;
    size_t offset;
    bool index;
    bool (*applies)(const tw_layer *layer); /* NULL if it always does */
} column;

#define COLUMN(name, member) name, .offset = offsetof(row, member)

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
    {COLUMN("lon", lonlat.x), .applies = is_on_earth},
    {COLUMN("lat", lonlat.y), .applies = is_on_earth},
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
    {COLUMN("lon", lonlat.x), .applies = is_on_earth},
    {COLUMN("lat", lonlat.y), .applies = is_on_earth},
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
    row row;
} sampler;

/* The points that de Casteljau's construction adds to each row. */
static size_t construction_size(const tw_layer_path *path) {
    size_t count = 0;
    if (path->construction) {
        tw_path_keypoints(path->curve, &count);
    }
    return count * (count - 1) / 2;
}

static bool add_row_with_construction(sampler *on) {
    const tw_layer_path *path = &on->layer->path;
    tw_vec levels[TW_BEZIER_MAX_POINTS * (TW_BEZIER_MAX_POINTS - 1) / 2];
    on->row.parameter = tw_path_construction(path->curve, on->row.pose.at.s, levels);
    size_t count;
    tw_path_keypoints(path->curve, &count);
    bool added = tw_table_row(&on->table, &on->row);
    if (on->table.syntax->add_levels) {
        on->table.syntax->add_levels(on->table.out, "construction", levels, count - 1);
    }
    return added && tw_output_spend(on->table.out, construction_size(path));
}

/* For a row whose pose lies on the path. */
static bool add_path_row(sampler *on) {
    if (is_on_earth(on->layer)) {
        const tw_sample *at = &on->row.pose.at;
        const tw_projection *map = &on->layer->path.map;
        on->row.lonlat = tw_unproject(map, (tw_vec){at->x, at->y});
        on->row.bearing = tw_projection_bearing(map, (tw_vec){at->x, at->y}, at->heading);
    }
    return on->layer->path.construction ? add_row_with_construction(on)
                                        : tw_table_row(&on->table, &on->row);
}

static bool add_path_sample(void *context, const tw_sample *sample, size_t subpath) {
    sampler *on = context;
    on->row.pose.at = *sample;
    on->row.subpath = (double)subpath;
    return add_path_row(on);
}

static bool sample_path(sampler *on) {
    const tw_layer_path *path = &on->layer->path;
    return tw_sampling_walk(&path->sampling, path->curve, add_path_sample, on);
}

static bool sample_poses(sampler *on) {
    const tw_layer *layer = on->layer;
    size_t count = (size_t)tw_timeline_count(&layer->timeline);
    tw_cursor cursor = {0};
    bool going = true;
    for (size_t i = 0; going && i < count; i++) {
        on->row.pose =
            tw_motion_seek(layer->pose.motion, tw_timeline_at(&layer->timeline, i), &cursor);
        if (has_steering(layer)) {
            /* The bicycle model, whose rear axle follows the path. */
            double angle = atan(layer->pose.wheelbase * on->row.pose.at.curvature) * TW_DEGREES;
            on->row.steering = tw_motion_reversing(layer->pose.motion, &cursor) ? 0 - angle : angle;
        }
        going = add_path_row(on);
    }
    return going;
}

static bool sample_easing(sampler *on) {
    size_t count = (size_t)tw_timeline_count(&on->layer->timeline);
    tw_sample *point = &on->row.pose.at;
    bool going = true;
    for (size_t i = 0; going && i < count; i++) {
        point->x = tw_timeline_at(&on->layer->timeline, i);
        point->y = tw_easing_at(on->layer->easing, point->x);
        going = tw_table_row(&on->table, &on->row);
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
    on->row =
        (row){.frame = (double)sample->index, .pose.t = sample->t, .crossing = sample->crossing};
    bool going = true;
    for (size_t r = 0; r < shape->ring_count; r++) {
        on->row.ring = (double)r;
        on->row.closed = shape->rings[r].closed;
        for (size_t i = 0; going && i < shape->rings[r].count; i++) {
            on->row.vertex = (double)i;
            on->row.pose.at.x = shape->rings[r].points[i].x;
            on->row.pose.at.y = shape->rings[r].points[i].y;
            going = tw_table_row(&on->table, &on->row);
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
    tw_table_init(&on.table, syntax, out);
    for (const column *each = tables[layer->kind].columns; each->name; each++) {
        if (!each->applies || each->applies(layer)) {
            tw_table_column(&on.table, each->name, each->offset, each->index);
        }
    }
    /* A morph's count of vertices is only an estimate. */
    tw_table_reserve(&on.table, layer->kind == TW_LAYER_MORPH ? 0 : count_rows(layer));
    bool written = tables[layer->kind].sample(&on);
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
