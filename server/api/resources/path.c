/* /v1/path */
#include "api/read/path.h"
#include "api/subject.h"
#include "api/write/table.h"
#include "base/array.h"
#include "curve/splines/points.h"
#include "curve/svg_write.h"

/* Of the length. A distance that is the length as printed may be a little beyond it. */
#define END_SLACK 1e-6
/* Of the length: how far the cubics in `d` may stray from a Bézier of higher degree. */
#define OUTLINE_TOLERANCE 1e-8

static const char *const own_fields[] = {"path", "construction", NULL};
/* In the order of tw_sampling_kind. */
static const char *const sampling_fields[] = {"grain", "steps", "spacing", "at", "tolerance", NULL};

static bool read_distances(const tw_node *field, tw_subject *subject) {
    double length = tw_path_length(subject->path);
    if (!tw_node_numbers(field, 0, length * (1 + END_SLACK), &subject->distances,
                         &subject->sampling.count)) {
        /* Read again, so that the error gives the true length. */
        return tw_node_numbers(field, 0, length, &subject->distances, &subject->sampling.count);
    }
    for (size_t i = 0; i < subject->sampling.count; i++) {
        subject->distances[i] = tw_min(subject->distances[i], length);
    }
    subject->sampling.at = subject->distances;
    return true;
}

static bool read_sampling(const tw_node *document, tw_subject *subject) {
    tw_sampling *sampling = &subject->sampling;
    *sampling = (tw_sampling){TW_SAMPLE_GRAIN, .count = TW_DEFAULT_GRAIN};
    int kind = -1;
    if (!tw_node_one_of(document, sampling_fields, &kind)) {
        return false;
    }
    if (kind < 0) {
        return true;
    }
    sampling->kind = (tw_sampling_kind)kind;
    subject->sampled_by = sampling_fields[kind];
    tw_node field = tw_node_field(document, subject->sampled_by);
    switch (sampling->kind) {
    case TW_SAMPLE_GRAIN:
    case TW_SAMPLE_STEPS:
        return tw_node_steps(&field, &sampling->count);
    case TW_SAMPLE_AT:
        return read_distances(&field, subject);
    default:
        return tw_node_positive(&field, TW_MAX_COORDINATE, &sampling->distance);
    }
}

static bool read_path(const tw_node *document, tw_subject *subject) {
    tw_node field = tw_node_field(document, "path");
    subject->path = tw_path_read(&field);
    return subject->path && read_sampling(document, subject) &&
           tw_construction_read(document, subject->path, &subject->construction);
}

static double count_samples(const tw_subject *subject) {
    return tw_sampling_count(&subject->sampling, subject->path) *
           (double)(1 + (subject->construction ? tw_construction_size(subject->path) : 0));
}

static bool write_sample(void *table, const tw_sample *at, size_t subpath) {
    double values[] = {at->x, at->y, at->s, at->heading, at->curvature, (double)subpath};
    return tw_table_row(table, values, at->s);
}

static bool write_samples(const tw_subject *subject, tw_output *out) {
    static const char *const columns[] = {"x", "y", "s", "heading", "curvature"};
    tw_table table = {out, .construction = subject->construction ? subject->path : NULL};
    tw_table_columns(&table, columns, TW_COUNT(columns));
    if (tw_path_outline(subject->path)->subpath_count > 1) {
        tw_table_index_column(&table, "subpath");
    }
    tw_table_expect(&table, tw_sampling_count(&subject->sampling, subject->path));
    bool written = tw_sampling_walk(&subject->sampling, subject->path, write_sample, &table);
    tw_table_end(&table);
    return written;
}

static void write_summary(const tw_path *path, tw_output *out) {
    tw_box box = tw_path_bounds(path);
    tw_output_number(out, "{\"length\":", tw_path_length(path));
    tw_output_bool(out, ",\"closed\":", tw_path_closed(path));
    tw_output_number(out, ",\"bounds\":[", box.min.x);
    tw_output_number(out, ",", box.min.y);
    tw_output_number(out, ",", box.max.x - box.min.x);
    tw_output_number(out, ",", box.max.y - box.min.y);
    tw_output_text(out, "],\"d\":\"");
    tw_svg_write(tw_path_outline(path), out->digits, OUTLINE_TOLERANCE * tw_path_length(path),
                 out->buffer);
    size_t count;
    const tw_keypoint *keypoints = tw_path_keypoints(path, &count);
    for (size_t i = 0; i < count; i++) {
        tw_output_number(out,
                         i == 0 ? "\",\"keypoints\":[{\"x\":" : "},{\"x\":", keypoints[i].point.x);
        tw_output_number(out, ",\"y\":", keypoints[i].point.y);
        tw_output_number(out, ",\"s\":", keypoints[i].s);
    }
    tw_output_text(out, "}]");
}

static bool write_path(const tw_subject *subject, tw_output *out) {
    if (out->csv) {
        return write_samples(subject, out);
    }
    write_summary(subject->path, out);
    tw_output_text(out, ",\"samples\":");
    bool written = write_samples(subject, out);
    tw_output_text(out, "}");
    return written;
}

const tw_subject_kind tw_path_subject = {
    .layer = TW_LAYER_PATH,
    .fields = {own_fields, sampling_fields},
    .read = read_path,
    .count = count_samples,
    .sample_cost = {1.5e-7, 200},
    .write = write_path,
};
