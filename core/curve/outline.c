#include "curve/outline.h"

#include "base/array.h"
#include "base/error.h"

#include <stdlib.h>

bool tw_outline_add(tw_outline *outline, tw_segment segment, bool new_subpath, tw_error *error) {
    tw_segment *segments = tw_array_grow(outline->segments, &outline->segment_capacity,
                                         outline->segment_count + 1, sizeof *segments);
    if (!segments) {
        return tw_fail_memory(error);
    }
    outline->segments = segments;
    if (new_subpath || outline->subpath_count == 0) {
        tw_subpath *subpaths = tw_array_grow(outline->subpaths, &outline->subpath_capacity,
                                             outline->subpath_count + 1, sizeof *subpaths);
        if (!subpaths) {
            return tw_fail_memory(error);
        }
        outline->subpaths = subpaths;
        subpaths[outline->subpath_count++] = (tw_subpath){.first = outline->segment_count};
    }
    segments[outline->segment_count++] = segment;
    outline->subpaths[outline->subpath_count - 1].count++;
    return true;
}

void tw_outline_free(tw_outline *outline) {
    free(outline->segments);
    free(outline->subpaths);
    free(outline->deltas);
    *outline = (tw_outline){0};
}
