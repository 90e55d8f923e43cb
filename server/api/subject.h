/* One path, motion, easing or morph: the whole of most documents, or a layer of a scene. */
#ifndef TW_API_SUBJECT_H
#define TW_API_SUBJECT_H

#include "animation/animation.h"
#include "api/read/clock.h"
#include "api/read/keyframes.h"
#include "api/write/output.h"
#include "base/cost.h"

/* Start from {0}. It owns all that it points to; a kind leaves what it does not need empty. */
typedef struct tw_subject {
    const struct tw_subject_kind *kind;
    double duration;
    tw_clock clock; /* the moments in its JSON and CSV answers */
    tw_playback playback;
    tw_style *style;

    tw_path *path;
    bool construction;
    tw_sampling sampling;
    double *distances;
    const char *sampled_by; /* the field that says how, or NULL */

    tw_easing *easing;
    tw_motion *motion;
    double wheelbase; /* 0 if not given */

    tw_keyframes keyframes;
    tw_morph_options options;
    bool orient;
    tw_morph *morph; /* built when the job runs */
} tw_subject;

typedef struct tw_subject_kind {
    tw_layer_kind layer;
    /* Its own fields, as lists. NULL ends each, and the list of them. */
    const char *const *fields[4];
    bool timed; /* it has a timeline, which whoever reads it goes on to read */
    /* The cheap part of the work: enough to know the duration and the size of the answer. */
    bool (*read)(const tw_node *document, tw_subject *subject);
    /* The samples or vertices in its JSON or CSV answer. */
    double (*count)(const tw_subject *subject);
    /* Memory and time for each of those. */
    tw_cost sample_cost;
    bool (*write)(const tw_subject *subject, tw_output *out);
} tw_subject_kind;

extern const tw_subject_kind tw_path_subject, tw_motion_subject, tw_easing_subject,
    tw_morph_subject;

/* The costly part, which only a morph has. Building twice does nothing more. */
tw_cost tw_subject_build_cost(const tw_subject *subject);
bool tw_subject_build(tw_subject *subject, const tw_cancel *cancel, tw_error *error);

/* About how many vertices each frame of a morph has; 0 for anything else. */
size_t tw_subject_vertices(const tw_subject *subject);

tw_layer tw_subject_layer(const tw_subject *subject);

void tw_subject_free(tw_subject *subject);

#endif
