/* The steps of the fit, each linear in the number of points:
 *
 *   clean           drops outliers, and merges the points of a receiver at rest
 *   denoise         estimates the noise, and takes it out with a Kalman smoother
 *   corners         finds the straights and the corners
 *   tension_spline  runs a curve through the result
 *
 * Only places are used, so a file gives the same curve with its times and without them. */
#include "curve/track/track.h"

#include "base/array.h"
#include "curve/track/clean.h"
#include "curve/track/corners.h"
#include "curve/track/denoise.h"
#include "curve/track/tension_spline.h"

#include <stdlib.h>

/* Metres: how far a consumer GPS receiver wanders at rest. */
#define GPS_WANDER 10
/* Metres: about the radius of a walker's U-turn, and the least rounding of a street corner. */
#define TIGHTEST_TURN 2
#define MIN_CORNER_REACH 5
/* Metres. Over longer legs a receiver's errors cause no curvature that matters. */
#define MAX_MEASURED_STEP 60
/* Metres, along each axis. Larger wiggles in a moving track are more likely the trail's own. */
#define MAX_GPS_DRIFT 2

/* The distances that the fit takes as small. */
typedef struct scales {
    double zigzag, stay, u_turn, corner, step, drift;
} scales;

/* With no unit, they are fractions of the extent. A few points are not measurements, so the zigzags
 * that count as noise grow with their number. */
static scales scales_of(const tw_track_nodes *nodes, bool metres) {
    double extent = nodes->extent;
    if (metres) {
        double wander = tw_min(GPS_WANDER, extent / 4);
        return (scales){wander,       wander, TIGHTEST_TURN, MIN_CORNER_REACH, MAX_MEASURED_STEP,
                        MAX_GPS_DRIFT};
    }
    double step = nodes->count > 1 ? tw_track_quantile(nodes, tw_track_leg_length, 0.5) : 0;
    double stay = nodes->count > 1 ? 2 * tw_track_quantile(nodes, tw_track_leg_length, 0.95) : 0;
    return (scales){extent * tw_clamp((double)nodes->count / 4000, 0.005, 0.05),
                    tw_min(stay, extent / 200),
                    tw_min(step / 4, extent / 500),
                    0,
                    extent / 10,
                    INFINITY};
}

static void fill_nodes(tw_track_nodes *nodes, const tw_vec *points, size_t count) {
    tw_box box = tw_box_empty();
    for (size_t i = 0; i < count; i++) {
        nodes->at[i] = (tw_track_node){points[i], (double)i, (double)i, .weight = 1, .freedom = 1};
        box = tw_box_add(box, points[i]);
    }
    nodes->count = (ptrdiff_t)count;
    nodes->point_count = (double)count;
    nodes->extent = tw_vec_length(tw_box_size(box));
    tw_track_merge_repeats(nodes);
}

/* The sum of squared distances from the line, of the points that were merged. Only the part across
 * the line counts. `fitted` gets the number of points. */
static double merged_squares(const tw_track_nodes *nodes, double *fitted) {
    double squares = 0;
    *fitted = 0;
    for (ptrdiff_t i = 0; i < nodes->count; i++) {
        squares += nodes->at[i].scatter / 2;
        *fitted += nodes->at[i].weight;
    }
    return squares;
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

/* If merging alone takes the points further than `smooth` allows, it is done again over less. */
static bool clean(fit *self, const tw_cancel *cancel, tw_error *error) {
    double smooth = self->options.smooth;
    fill_nodes(&self->nodes, self->points, self->count);
    self->small = scales_of(&self->nodes, self->options.metres);
    self->report.fitted = self->count;
    for (int attempt = 0; smooth != 0; attempt++) {
        self->report.outliers = tw_track_drop_outliers(&self->nodes);
        tw_track_merge_repeats(&self->nodes);
        if (!tw_track_merge_scribbles(&self->nodes, self->small.zigzag, self->small.stay, cancel,
                                      error)) {
            return false;
        }
        double fitted;
        self->report.squares = merged_squares(&self->nodes, &fitted);
        self->report.fitted = (size_t)fitted;
        if (smooth < 0 || self->report.squares <= smooth * smooth * fitted || attempt == 3) {
            break;
        }
        self->small.zigzag = self->small.stay =
            attempt < 2 ? tw_min(self->small.zigzag / 2, 2 * smooth) : 0;
        fill_nodes(&self->nodes, self->points, self->count);
    }
    return true;
}

static bool denoise(fit *self, const tw_cancel *cancel, tw_error *error) {
    double smooth = self->options.smooth;
    tw_denoising result = {
        self->small.step, self->small.drift,
        .squares = smooth < 0 ? -1
                              : tw_max(0, smooth * smooth * (double)self->report.fitted -
                                              self->report.squares)};
    if (!tw_track_denoise(&self->nodes, &result, cancel, error)) {
        return false;
    }
    self->report.squares += result.squares;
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

static tw_path *draw(fit *self, tw_error *error) {
    tw_track_nodes *nodes = &self->nodes;
    tw_draft draft = tw_draft_start(self->points, self->count, nodes->closed);
    draft.failed = draft.failed || !tw_track_widen_u_turns(nodes, self->small.u_turn);
    if (!draft.failed && nodes->count > 1) {
        double tolerance =
            tw_min(nodes->extent / 1000, self->options.metres ? MIN_CORNER_REACH : INFINITY);
        tw_track_set_reach(nodes, (tw_corner_options){self->coarse, self->options.metres, tolerance,
                                                      self->small.corner});
        place_keypoints(nodes, measure(nodes), &draft);
        tw_track_interpolate(nodes, &draft);
    }
    return tw_draft_finish(&draft, TW_KEYPOINTS_MEASURED, error);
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
    tw_path *path = fitted ? draw(&self, error) : NULL;
    free(self.nodes.at);
    report->squares += self.report.squares;
    report->fitted += self.report.fitted;
    report->outliers += self.report.outliers;
    return path;
}
