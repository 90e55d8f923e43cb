#include "api/request_limits.h"

const tw_limit_info tw_limit_table[TW_LIMIT_COUNT] = {
    [TW_LIMIT_BODY] = {"max-body", "bytes of document", 4 << 20, 1 << 30},
    /* A day at one point a second, with heart rate and cadence, is 40 MB of GPX. */
    [TW_LIMIT_FILE] = {"max-file", "bytes of files", 64 << 20, 1 << 30},
    [TW_LIMIT_POINTS] = {"max-points", "input points", 1e5, 1e8},
    [TW_LIMIT_COORDINATE] = {"max-coordinate", "units from the origin", 1e9, 1e15},
    [TW_LIMIT_SAMPLES] = {"max-samples", "output samples or vertices", 1e6, 1e9},
    [TW_LIMIT_SIDE] = {"max-side", "pixels a side", 4096, 16383}, /* WebP's own limit */
    [TW_LIMIT_FRAMES] = {"max-frames", "rendered frames", 3600, 1e6},
    [TW_LIMIT_PIXELS] = {"max-pixels", "pixels in all frames", 2e9, 1e13},
    [TW_LIMIT_SECONDS] = {"max-seconds", "seconds of work", 30, 86400},
};

tw_limits tw_limits_default(void) {
    tw_limits limits;
    for (int i = 0; i < TW_LIMIT_COUNT; i++) {
        limits.max[i] = tw_limit_table[i].default_value;
    }
    return limits;
}
