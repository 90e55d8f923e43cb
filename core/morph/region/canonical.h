/* One form for each picture, however it was written: rings in a fixed order, direction and start.
 */
#ifndef TW_MORPH_CANONICAL_H
#define TW_MORPH_CANONICAL_H

#include "morph/morph.h"
#include "morph/workspace.h"

/* The boundary of what the rings fill: it does not cross, outer rings have positive area and holes
 * negative. Overlaps are united, and stray points, slivers and retraced edges are dropped. Rings
 * that fill nothing, or cross too often to be resolved, are left as they are: `resolved` is false.
 */
bool tw_canonical_fill(tw_workspace *work, const tw_shape *shape, tw_fill_rule rule, tw_shape *out,
                       bool *resolved);

/* Strokes without repeated points. One that only retraces another, or its own way, is dropped. */
bool tw_canonical_strokes(tw_workspace *work, const tw_shape *shape, tw_shape *out);

#endif
