/* The steps of the fit, each linear in the number of points:
 *
 *   outliers        drops points that are plainly wrong
 *   scribbles       merges the points of a receiver at rest
 *   denoise         estimates the noise, and takes it out with a Kalman smoother
 *   u_turns         widens the places where it turns right round
 *   corners         finds the straights and the corners
 *   tension_spline  runs a curve through the result
 *
 * Only places are used, so a file gives the same curve with its times and without them. */
#include "curve/track/track.h"

#include "base/array.h"
#include "curve/track/corners.h"
#include "curve/track/denoise.h"
#include "curve/track/outliers.h"
#include "curve/track/scribbles.h"
#include "curve/track/tension_spline.h"
#include "curve/track/u_turns.h"

#include <stdlib.h>

/* The distances that the fit takes as small. */
typedef struct scales {
    double zigzag;  /* a leg that may be part of a scribble */
    double stay;    /* the radius within which a receiver at rest wanders */
    double u_turn;  /* the tightest radius */
    double corner;  /* the least that a corner is rounded over */
    double polygon; /* how far the curve may lie from a route's legs */
    double step;    /* between measurements */
    double drift;   /* of the errors along each axis */
} scales;

/* In metres. A consumer receiver at rest wanders by 10 m, and a walker turns round in 2 m. Over
 * legs of 60 m, errors cause no curvature that matters. Wiggles of over 2 m are likelier the
 * trail's. */
static const scales on_earth = {
    .zigzag = 10, .stay = 10, .u_turn = 2, .corner = 5, .polygon = 5, .step = 60, .drift = 2};

/* With no unit, they follow from the extent and the spacing. A few points are not measurements, so
 * the zigzags that count as noise grow with their number. */
static scales scales_of(const tw_track_nodes *nodes, bool metres) {
    double extent = nodes->extent;
    if (metres) {
        scales small = on_earth;
        small.zigzag = small.stay = tw_min(small.stay, extent / 4);
        return small;
    }
    return (scales){
        .zigzag = extent * tw_clamp((double)nodes->count / 4000, 0.005, 0.05),
        .stay = tw_min(2 * tw_track_quantile(nodes, tw_track_leg_length, 0.95), extent / 200),
        .u_turn = tw_min(tw_track_quantile(nodes, tw_track_leg_length, 0.5) / 4, extent / 500),
        .polygon = extent / 1000,
        .step = extent / 10,
        .drift = INFINITY};
}

static void fill_nodes(tw_track_nodes *nodes, const tw_vec *points, size_t count) {

    for (size_t i = 0; i < count; i++) {
        nodes->at[i] = (tw_track_node){points[i], (double)i, (double)i, .weight = 1, .freedom = 1};
    }
    nodes->count = (ptrdiff_t)count;
    nodes->point_count = (double)count;

    tw_track_merge_repeats(nodes);
}

typedef struct fit {
    const tw_vec *points;
    size_t count;
    tw_track_options options;
    tw_track_nodes nodes;
    scales small;
    tw_track_report report;
    bool coarse;
} fit;

/* If merging alone takes the points further than `smooth` allows, it is done again over less, and
 * at last not at all. */
static bool clean(fit *self, const tw_cancel *cancel, tw_error *error) {
    double smooth = self->options.smooth;
    const double merge_limits[] = {smooth != 0 ? INFINITY : 0, 2 * smooth, smooth, 0};
    for (size_t i = 0; i < TW_COUNT(merge_limits); i++) {
        fill_nodes(&self->nodes, self->points, self->count);
        self->report.outliers = smooth != 0 ? tw_track_drop_outliers(&self->nodes) : 0;
        self->report.fitted = self->count - self->report.outliers;
        self->small = scales_of(&self->nodes, self->options.metres);
        if (!tw_track_merge_scribbles(&self->nodes, tw_min(self->small.zigzag, merge_limits[i]),
                                      tw_min(self->small.stay, merge_limits[i]), cancel, error)) {
            return false;
        }
        if (smooth <= 0 || tw_track_merged_squares(&self->nodes) <=
                               smooth * smooth * (double)self->report.fitted) {
            break;
        }
    }
    return true;
}

static bool denoise(fit *self, const tw_cancel *cancel, tw_error *error) {
    double smooth = self->options.smooth;
    tw_denoising result = {self->small.step, self->small.drift,
                           .squares =
                               smooth < 0 ? -1 : smooth * smooth * (double)self->report.fitted};
    if (!tw_track_denoise(&self->nodes, &result, cancel, error)) {
        return false;
    }
    self->report.squares = result.squares;
    self->coarse = result.coarse;
    tw_track_merge_repeats(&self->nodes);
    if (smooth != 0) {
        tw_track_merge_tight_turns(&self->nodes, smooth < 0 ? self->small.u_turn
                                                            : tw_min(self->small.u_turn, smooth));
        tw_track_merge_repeats(&self->nodes);
    }
    return true;
}

static double measure(tw_track_nodes *nodes) {
    double s = 0;
    for (ptrdiff_t i = 0; i < nodes->count; i++) {
        nodes->at[i].s = s;
        s += tw_track_leg_length(nodes, i);
    }
    return s;
}

/* Gives each keypoint its distance along the polyline. The points of a stop, and repeats of one
 * point, are all at their node. Others are spread by index from the middle of one node's to the
 * middle of the next's. */
static void place_keypoints(const tw_track_nodes *nodes, double length, tw_draft *draft) {
    tw_vec known = {0, 0}; /* an index, and its distance */
    size_t next = 1;
    draft->keypoints[0].s = 0;
    for (ptrdiff_t i = 0; i < nodes->count + nodes->closed; i++) {
        const tw_track_node *node = tw_track_at(nodes, i);
        double laps = i == nodes->count;
        double half = node->stop || node->scatter == 0 ? (node->last - node->first) / 2 : 0;
        double middle = (node->first + node->last) / 2 + laps * nodes->point_count;
        double s = node->s + laps * length;
        for (; node->weight > 0 && next < draft->keypoint_count && (double)next <= middle + half;
             next++) {
            double gone = (double)next - known.x;
            double gap = middle - half - known.x;
            draft->keypoints[next].s = gone < gap ? known.y + (s - known.y) * gone / gap : s;
        }
        known = node->weight > 0 ? (tw_vec){tw_max(0, middle + half), s} : known;
    }
    for (; next < draft->keypoint_count; next++) {
        draft->keypoints[next].s = length;
    }
    draft->keypoints[draft->keypoint_count - 1].s = length;
}

/* The smoother leaves a coarse line alone, so a distance that was asked for goes to its corners. */
static void shape_corners(fit *self) {
    double smooth = self->options.smooth;
    double spare = smooth * smooth - self->report.squares / (double)self->report.fitted;
    if (self->coarse && smooth > 0 && spare > 0) {
        tw_track_cut_corners(&self->nodes, sqrt(spare));
    } else {
        tw_track_set_reach(&self->nodes,
                           (tw_corner_options){self->coarse, self->options.metres,
                                               self->small.polygon, self->small.corner});
    }
}

static tw_path *draw(fit *self, const tw_cancel *cancel, tw_error *error) {
    tw_track_nodes *nodes = &self->nodes;
    tw_draft draft = tw_draft_start(self->points, self->count, nodes->closed);
    draft.failed = draft.failed || !tw_track_widen_u_turns(nodes, self->small.u_turn);
    if (!draft.failed && nodes->count > 1) {
        shape_corners(self);
        place_keypoints(nodes, measure(nodes), &draft);
        tw_track_interpolate(nodes, &draft);
    }
    return tw_draft_finish(&draft, TW_KEYPOINTS_MEASURED, cancel, error);
}

tw_path *tw_path_track(const tw_vec *points, size_t count, tw_track_options options,
                       tw_track_report *report, const tw_cancel *cancel, tw_error *error) {
    if (!tw_points_check(points, count, error)) {
        return NULL;
    }
    bool repeats = options.closed && tw_vec_equal(points[0], points[count - 1]);
    fit self = {points, count - repeats, options, .nodes.closed = options.closed};
    self.nodes.at = tw_array_create(count, sizeof *self.nodes.at);
    bool fitted = self.nodes.at ? clean(&self, cancel, error) && denoise(&self, cancel, error)
                                : tw_fail_memory(error);
    tw_path *path = fitted ? draw(&self, cancel, error) : NULL;
    free(self.nodes.at);
    report->squares += self.report.squares;
    report->fitted += self.report.fitted;
    report->outliers += self.report.outliers;
    return path;
}
