/* GeoJSON (RFC 7946): the samples of a path on the Earth, or the poses of a motion, as one Feature.
 * A motion's `times` property has the shape of its coordinates. The line is a MultiLineString if it
 * has several subpaths, or crosses the 180th meridian, where the RFC asks for a cut. */
#include "api/write/samples.h"
#include "api/write/writers.h"
#include "timing/motion.h"

typedef struct position {
    tw_vec lonlat;
    double t;
    size_t subpath;
} position;

/* The two lists grow side by side, without their outer brackets. */
typedef struct line_writer {
    const tw_layer *layer;
    tw_output coordinates, times;
    position last;
    size_t lines, length; /* the length is that of the last line */
} line_writer;

static void add_position(line_writer *on, position at) {
    const char *before = on->length > 0 ? "," : on->lines > 0 ? "],[" : "";
    on->lines += on->length++ == 0;
    tw_output_text(&on->coordinates, before);
    tw_output_number(&on->coordinates, "[", at.lonlat.x);
    tw_output_number(&on->coordinates, ",", at.lonlat.y);
    tw_output_text(&on->coordinates, "]");
    if (on->layer->pose.motion) {
        tw_output_number(&on->times, before, at.t);
    }
    on->last = at;
}

/* A line needs two positions. */
static void end_line(line_writer *on) {
    if (on->length == 1) {
        add_position(on, on->last);
    }
    on->length = 0;
}

static bool add_point(line_writer *on, tw_sample sample, double t, size_t subpath) {
    position at = {tw_unproject(&on->layer->path.map, (tw_vec){sample.x, sample.y}), t, subpath};
    position last = on->last;
    double step = at.lonlat.x - last.lonlat.x;
    if (subpath != last.subpath) {
        end_line(on);
    } else if (on->length > 0 && fabs(step) > 180) {
        double edge = copysign(180, -step);
        double u = fabs(step) < 360 ? (edge - last.lonlat.x) / (step + 2 * edge) : 0;
        position cut = {
            {edge, tw_lerp(last.lonlat.y, at.lonlat.y, u)}, tw_lerp(last.t, t, u), subpath};
        add_position(on, cut);
        end_line(on);
        cut.lonlat.x = -edge;
        add_position(on, cut);
    }
    add_position(on, at);
    return tw_output_spend(&on->coordinates, 1);
}

static bool add_sample(void *context, const tw_sample *sample, size_t subpath) {
    return add_point(context, *sample, 0, subpath);
}

static bool add_poses(line_writer *on) {
    tw_pose_batch poses;
    bool going = true;
    for (tw_pose_walk walk = tw_pose_walk_start(on->layer);
         going && tw_pose_walk_next(&walk, &poses);) {
        for (size_t i = 0; going && i < poses.at.count; i++) {
            going = add_point(on, tw_batch_sample(&poses.at, i), poses.t[i],
                              tw_path_subpath_of_span(on->layer->path.curve, poses.at.span[i]));
        }
    }
    return going;
}

static void write_list(tw_output *out, const char *before, const tw_buffer *items, bool nested) {
    tw_output_text(out, before);
    tw_output_text(out, nested ? "[[" : "[");
    tw_buffer_add(out->buffer, items->data, items->size);
    tw_output_text(out, nested ? "]]" : "]");
    out->buffer->failed = out->buffer->failed || items->failed;
}

static bool write_geojson(const tw_animation *animation, const tw_cancel *cancel, tw_buffer *buffer,
                          tw_error *error) {
    const tw_layer *layer = animation->layers;
    if (!layer->path.on_earth) {
        return tw_fail(error, TW_INVALID, "path",
                       "GeoJSON needs a path on the Earth: a GPX or GeoJSON file, or points with "
                       "\"lonlat\": true");
    }
    tw_buffer coordinates = {0};
    tw_buffer times = {0};
    line_writer on = {layer, tw_output_for(animation, cancel, &coordinates, error),
                      .times = tw_output_for(animation, cancel, &times, error)};
    bool written = layer->pose.motion ? add_poses(&on)
                                      : tw_sampling_walk(&layer->path.sampling, layer->path.curve,
                                                         add_sample, &on);
    end_line(&on);
    tw_output out = tw_output_for(animation, cancel, buffer, error);
    tw_output_number(&out, "{\"type\":\"Feature\",\"properties\":{\"length\":",
                     tw_path_length(layer->path.curve));
    if (layer->pose.motion) {
        tw_output_number(&out, ",\"duration\":", layer->duration);
        write_list(&out, ",\"times\":", &times, on.lines > 1);
    }
    tw_output_text(&out, "},\"geometry\":{\"type\":");
    tw_output_text(&out, on.lines > 1 ? "\"MultiLineString\"" : "\"LineString\"");
    write_list(&out, ",\"coordinates\":", &coordinates, on.lines > 1);
    tw_output_text(&out, "}}\n");
    tw_buffer_free(&coordinates);
    tw_buffer_free(&times);
    return written;
}

const tw_writer tw_geojson_writer = {tw_samples_estimate, write_geojson};
