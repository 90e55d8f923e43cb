/* Path data with the same commands, flattened so that vertex i of one goes to vertex i of the
 * other. */
#ifndef TW_MORPH_LIKE_COMMANDS_H
#define TW_MORPH_LIKE_COMMANDS_H

#include "morph/morph.h"

/* Whether the keyframes' parts all have outlines with the same subpaths and kinds of segments, and
 * some are curves. */
bool tw_have_like_commands(const tw_keyframe pair[2]);

/* Samples like segments at the same parameters, so blending the vertices straight is blending the
 * control points. The caller frees `out` whether or not this succeeds. */
bool tw_flatten_alike(const tw_keyframe pair[2], const tw_cancel *cancel, tw_shape out[2],
                      tw_error *error);

#endif
