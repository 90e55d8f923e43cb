/* One pairing, and the best track found for it so far. */
#ifndef TW_MORPH_AUTO_TRIAL_H
#define TW_MORPH_AUTO_TRIAL_H

#include "morph/auto/march.h"
#include "morph/auto/prospect.h"

/* It points into itself, so it must not be moved. */
typedef struct tw_trial {
    tw_course course;
    tw_contacts contacts;
    bool apart; /* neither keyframe touches or crosses itself */
    tw_prospect prospects[TW_GUIDE_COUNT];
    double *windows, *blame; /* room for a march */
    tw_effort *effort;
    /* The result. */
    tw_track track;
    double score; /* lower is better; infinite until there is a track that never crosses */
    const char *name;
    tw_prospect *chosen; /* it carries on into overshoot */

} tw_trial;

/* A score that is not worth improving on. */
#define TW_GOOD_SCORE 0.2

/* The caller frees `out` whether or not this succeeds. */
bool tw_trial_make(const tw_pairing *pairing, tw_turn turn, bool carried, tw_effort *effort,
                   tw_trial *out);
void tw_trial_free(tw_trial *trial);

/* Whether some guide has few flaws and was not seen to cross. */
bool tw_trial_is_plain(tw_trial *trial);

/* Follows the guides, the most promising first, until one gives a good track. */
void tw_trial_follow_guides(tw_trial *trial);

/* Follows a lead whose own score is `score`. */
void tw_trial_follow(tw_trial *trial, tw_lead lead, double score, const char *name);

/* Takes the track over if it scores better than the trial's, and frees it if not. */
bool tw_trial_offer(tw_trial *trial, tw_track *track, double score, const char *name);

/* Settles for the guide that crosses least. */
void tw_trial_settle(tw_trial *trial);

/* Smooths the track and restores its area. */
void tw_trial_polish(tw_trial *trial);

/* Extends the track to cover `range`. */
void tw_trial_overshoot(tw_trial *trial, tw_range range);

#endif
