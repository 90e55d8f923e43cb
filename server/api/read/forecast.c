#include "api/read/forecast.h"

#include "api/read/clock.h"
#include "base/vec.h"

/* A document of fewer points is quick to read whole, and its refusal then gives the exact count. */
#define MANY_POINTS 5000
/* No film format drops a higher rate below this. */
#define KEPT_FPS 50

bool tw_forecast_frames(const tw_node *subject, double least_seconds) {
    const tw_reading *reading = subject->reading;
    const tw_node *root = subject;
    while (root->parent) {
        root = root->parent;
    }
    bool cut_short =
        tw_node_first_of(root, tw_range_fields) || tw_node_field(root, "duration").json;
    if (reading->points < MANY_POINTS || reading->frame_limit == TW_LIMIT_COUNT || cut_short) {
        return true;
    }
    bool film = reading->frame_limit == TW_LIMIT_FRAMES;
    const tw_node *clock = !film && tw_node_first_of(subject, tw_clock_fields) ? subject : root;
    tw_node field = tw_node_field(clock, "fps");
    if (!field.json && tw_node_first_of(clock, tw_clock_fields)) {
        return true; /* the duration does not set the count */
    }
    double fps = field.json ? json_number_value(field.json) : TW_DEFAULT_FPS;
    double frames = floor(least_seconds * (film ? tw_min(fps, KEPT_FPS) : fps));
    return tw_node_least_within(field.json ? &field : root, reading->frame_limit, frames);
}
