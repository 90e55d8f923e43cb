#include "render/artwork/artwork.h"

#include "curve/flatten.h"

#include <stdlib.h>

tw_box tw_artwork_bounds(const tw_artwork *artwork) {
    tw_box box = tw_box_empty();
    for (size_t i = 0; i < artwork->count; i++) {
        const tw_artwork_part *part = &artwork->parts[i];
        double reach = tw_paint_has_stroke(&part->paint) ? part->paint.width / 2 : 0;
        box = tw_box_union(box, tw_box_inflate(tw_outline_bounds(&part->outline), reach));
    }
    return box;
}

void tw_artwork_free(tw_artwork *artwork) {
    for (size_t i = 0; i < artwork->count; i++) {
        tw_outline_free(&artwork->parts[i].outline);
    }
    free(artwork->parts);
    *artwork = (tw_artwork){0};
}
