/* The connected pieces of filled shapes, and which go together. */
#ifndef TW_MORPH_PIECES_H
#define TW_MORPH_PIECES_H

#include "morph/plans/assignment.h"
#include "morph/plans/proposal.h"

typedef struct tw_component {
    tw_shape shape; /* its outer ring, and then its holes */
    tw_box box;
    double area;
} tw_component;

typedef struct tw_components {
    tw_component *items;
    size_t count;
} tw_components;

/* Adds those of a shape whose holes wind backward. */
bool tw_components_add(tw_workspace *work, const tw_shape *shape, tw_components *pieces);

bool tw_components_assign(const tw_morph_task *task, const tw_components pieces[2],
                          tw_assignment *out);

/* Moves each piece to its partner. One without a partner shrinks in place. */
bool tw_components_move(const tw_morph_task *task, const tw_components pieces[2], bool by_commands,
                        tw_proposal *out);

/* Shrinks a shape of keyframe `end` toward its centre. */
bool tw_shrink_shape(tw_workspace *work, const tw_shape *shape, tw_end end, tw_proposal *out);

#endif
