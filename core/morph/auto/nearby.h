/* Finding the vertices and edges that come near each other while an outline moves. */
#ifndef TW_MORPH_AUTO_NEARBY_H
#define TW_MORPH_AUTO_NEARBY_H

#include "morph/auto/effort.h"
#include "morph/pairing.h"

/* A vertex, and the two ends of an edge that it does not belong to. */
typedef struct tw_encounter {
    size_t vertex, a, b;
} tw_encounter;

/* Every vertex goes straight from one pose to the other. */
typedef struct tw_move {
    const tw_vec *from, *to;
} tw_move;

typedef struct tw_nearby {
    size_t count;
    size_t *next;  /* the vertex after each; itself at the end of a stroke */
    size_t *order; /* of the edges in the tree's leaves */
    bool *absent;  /* vertices whose edges meet nothing for now */
    struct tw_swept_box *boxes;
    size_t leaves;
    tw_effort *effort;
} tw_nearby;

typedef void tw_encounter_sink(void *context, tw_encounter encounter);

/* The caller frees `out` whether or not this succeeds. */
bool tw_nearby_make(const tw_pairing *pairing, tw_effort *effort, tw_nearby *out);
void tw_nearby_free(tw_nearby *nearby);

/* Reports at least every encounter that comes within `margin`. False if the effort ran out. */
bool tw_nearby_find(tw_nearby *nearby, tw_move move, double margin, tw_encounter_sink *sink,
                    void *context);

#endif
