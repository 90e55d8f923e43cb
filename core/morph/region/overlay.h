/* The overlay of two filled shapes: the boundaries of what is in one, the other, both or neither.
 */
#ifndef TW_MORPH_OVERLAY_H
#define TW_MORPH_OVERLAY_H

#include "morph/region/noding.h"

/* Which shapes cover a place. */
typedef enum tw_cover {
    TW_COVER_NONE,
    TW_COVER_FIRST,
    TW_COVER_SECOND,
    TW_COVER_BOTH,
} tw_cover;

/* Half-edges h and h ^ 1 are twins. "Left" is toward +y for an edge along +x. */
typedef struct tw_half_edge {
    tw_vec origin;
    size_t next;    /* along the cycle around the face on its left */
    size_t cycle;   /* that it is in */
    tw_cover cover; /* on its left; never the same as its twin's */
} tw_half_edge;

typedef struct tw_overlay {
    tw_half_edge *edges;
    size_t edge_count;
    tw_shape cycles;    /* a face's outer cycle has positive area, and its holes negative */
    size_t *first_edge; /* of each cycle */
} tw_overlay;

/* Fills by the nonzero rule, or else even-odd. False as for tw_node_rings. */
bool tw_overlay_init(tw_workspace *work, const tw_noding *noding, bool nonzero, tw_overlay *out);

/* Nodes two shapes, and overlays them by the even-odd rule. */
bool tw_overlay_shapes(tw_workspace *work, const tw_shape shapes[2], double snap, tw_overlay *out);

/* The rings of the faces with this cover. */
bool tw_overlay_rings(tw_workspace *work, const tw_overlay *overlay, tw_cover cover, tw_shape *out);

/* For each ring of negative area, the smallest ring of positive area around it, or else TW_NONE;
 * for the others, their own index. Rings may touch, but not run along a hole. */
size_t *tw_outer_rings(tw_workspace *work, const tw_shape *shape);

#endif
