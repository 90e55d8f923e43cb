#include "morph/vertex_path.h"

static tw_vec along_route(const tw_waypoint *route, size_t count, double u) {
    size_t low = 0;
    size_t high = count - 1;
    if (u <= route[low].u || u >= route[high].u) {
        return route[u <= route[low].u ? low : high].point;
    }
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        *(route[middle].u <= u ? &low : &high) = middle;
    }
    return tw_vec_mul_add(route[low].point, tw_vec_sub(route[high].point, route[low].point),
                          (u - route[low].u) / (route[high].u - route[low].u));
}

tw_vec tw_vertex_path_at(const tw_vertex_path *path, tw_path_clock *clock) {
    const tw_ring_motion *frame = &path->frame;
    bool turns = frame->turn != 0;
    if (turns && frame->turn != clock->turn) {
        clock->turn = frame->turn;
        clock->turned = tw_vec_from_angle(clock->u * frame->turn);
        clock->back = tw_vec_from_angle(-frame->turn);
    }
    tw_vec local;
    if (path->count > 0) {
        local = along_route(clock->waypoints + path->first, path->count, clock->u);
    } else {
        tw_vec from = tw_vec_sub(path->ends[TW_FROM], frame->centres[TW_FROM]);
        tw_vec to = tw_vec_sub(path->ends[TW_TO], frame->centres[TW_TO]);
        local = tw_vec_mul_add(from, tw_vec_sub(turns ? tw_vec_rotate(to, clock->back) : to, from),
                               clock->u);
    }
    return tw_vec_add(tw_ring_motion_centre(frame, clock->u),
                      turns ? tw_vec_rotate(local, clock->turned) : local);
}
