/* The rings of a keyframe in groups that are each morphed as one shape, and which groups go
 * together. */
#ifndef TW_MORPH_PART_GROUP_H
#define TW_MORPH_PART_GROUP_H

#include "morph/plans/assignment.h"
#include "morph/plans/proposal.h"

/* The filled rings, or the strokes, of a run of parts with one paint. */
typedef struct tw_part_group {
    size_t first_part;
    tw_part paint; /* that part */
    bool strokes;
    tw_shape written, canonical;
    bool resolved; /* see tw_canonical_fill */
} tw_part_group;

typedef struct tw_part_groups {
    tw_part_group *items;
    size_t count;
    tw_point_set joints;
} tw_part_groups;

/* The keyframe's parts, with the one that stands in for none. */
size_t tw_keyframe_part_count(const tw_keyframe *keyframe);
tw_part tw_keyframe_part(const tw_keyframe *keyframe, size_t index);

/* Lengths are multiplied by `scale`. There is at least one group. */
bool tw_group_parts(tw_workspace *work, const tw_keyframe *keyframe, double scale,
                    tw_part_groups *out);

/* Pairs groups of like colour, place and size, without changing which is in front. Groups that an
 * anchor joins come first. */
bool tw_pair_groups(tw_workspace *work, const tw_part_groups groups[2], const tw_anchor *anchors,
                    size_t anchor_count, tw_assignment *out);

#endif
