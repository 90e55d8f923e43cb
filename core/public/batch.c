/* The caller's arrays, fed through core's batches. */
#include "public/spec.h"
#include "timing/motion.h"

/* Under a millisecond's work, and a multiple of the size of a batch. */
#define SAMPLES_PER_CHECK 4096

typedef struct request {
    const char *name; /* of the inputs */
    const double *inputs;
    size_t count;
    const tw_cancel *cancel;
    tw_error *error;
} request;

static bool check(const request *self, const char *name, const void *object, const void *out) {
    return tw_check_given(name, object, self->error) &&
           tw_check_list(self->name, self->inputs, self->count, self->error) &&
           tw_check_list("out", out, self->count, self->error);
}

/* Copies the batch of inputs that starts at `first`, and returns its size; 0 on failure. */
static size_t load(const request *self, size_t first, double *to) {
    size_t count = tw_batch_count(first, self->count);
    const double *from = self->inputs + first;
    double wrong = 0; /* a flag as wide as the inputs, so that the loop vectorises */
    for (size_t i = 0; i < count; i++) {
        to[i] = from[i];
        wrong = fabs(from[i]) < INFINITY ? wrong : 1;
    }
    for (size_t i = 0; wrong > 0 && i < count; i++) {
        if (!isfinite(from[i])) {
            return tw_fail_item(self->error, self->name, first + i,
                                "%s[%zu] is %g; it must be finite", self->name, first + i, from[i]);
        }
    }
    return first % SAMPLES_PER_CHECK > 0 || tw_cancel_check(self->cancel, self->error) ? count : 0;
}

/* Fills `samples` or `positions`, whichever is given. */
static bool sample_path(const request *self, const tw_path *path, tw_sample *samples,
                        tw_vec *positions) {
    tw_cursor cursor = {0};
    tw_sample_batch batch;
    for (size_t first = 0; first < self->count; first += batch.count) {
        batch.count = load(self, first, batch.s);
        if (batch.count == 0) {
            return false;
        }
        (samples ? tw_path_sample_batch : tw_path_position_batch)(path, &batch, &cursor);
        for (size_t i = 0; samples && i < batch.count; i++) {
            samples[first + i] = tw_batch_sample(&batch, i);
        }
        for (size_t i = 0; positions && i < batch.count; i++) {
            positions[first + i] = (tw_vec){batch.x[i], batch.y[i]};
        }
    }
    return true;
}

bool tw_path_samples(const tw_path *path, const double *distances, size_t count, tw_sample *out,
                     const tw_cancel *cancel, tw_error *error) {
    request self = {"distances", distances, count, cancel, error};
    return check(&self, "path", path, out) && sample_path(&self, path, out, NULL);
}

bool tw_path_positions(const tw_path *path, const double *distances, size_t count, tw_vec *out,
                       const tw_cancel *cancel, tw_error *error) {
    request self = {"distances", distances, count, cancel, error};
    return check(&self, "path", path, out) && sample_path(&self, path, NULL, out);
}

bool tw_motion_poses(const tw_motion *motion, const double *times, size_t count, tw_pose *out,
                     const tw_cancel *cancel, tw_error *error) {
    request self = {"times", times, count, cancel, error};
    if (!check(&self, "motion", motion, out)) {
        return false;
    }
    tw_cursor cursor = {0};
    tw_pose_batch batch;
    for (size_t first = 0; first < count; first += batch.at.count) {
        batch.at.count = load(&self, first, batch.t);
        if (batch.at.count == 0) {
            return false;
        }
        tw_motion_sample_batch(motion, &batch, &cursor);
        for (size_t i = 0; i < batch.at.count; i++) {
            out[first + i] = tw_batch_pose(&batch, i);
        }
    }
    return true;
}
