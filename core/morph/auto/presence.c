#include "morph/auto/presence.h"

/* Each window is this share of the one before, down to the shortest. */
static const double HURRY = 0.45;
static const double SHORTEST_WINDOW = 0.15;

/* Of the most blame that any link has: a link with more shares it. */
static const double CULPABLE = 0.5;

/* So does one that was pushed this many sizes aside. */
static const double ALWAYS_CULPABLE = 0.3;

static double scale_at(const tw_course *course, size_t link, double window, double u) {
    const bool *spare = course->rings[link].is_point;
    if (window == 1) {
        return (spare[TW_FROM] && u < 0) || (spare[TW_TO] && u > 1) ? TW_VANISHED : 1;
    }
    double gone = tw_min(spare[TW_FROM] ? 1 : u, spare[TW_TO] ? 1 : 1 - u) / window;
    gone = tw_clamp(gone, 0, 1);
    return tw_max(1 - gone * gone * (3 - 2 * gone), TW_VANISHED);
}

/* A ring that does not hold its own centre shrinks toward a vertex: the centre may be in another.
 */
static tw_vec focus(const tw_course *course, size_t index, const tw_vec *pose) {
    const tw_link *link = &course->local.links[index];
    return course->rings[index].holds_centre ? tw_course_centre(course, link, pose)
                                             : pose[link->first + link->count / 2];
}

static void shrink(const tw_link *link, tw_vec toward, double scale, tw_vec *pose) {
    for (size_t i = link->first; scale < 1 && i < link->first + link->count; i++) {
        pose[i] = tw_vec_lerp(toward, pose[i], scale);
    }
}

void tw_presence_shrink(const tw_course *course, const tw_stop *stop) {
    const double *scales = stop->scales;
    tw_vec *pose = stop->pose;
    const tw_pairing *local = &course->local;
    size_t root = TW_NONE;
    tw_vec root_focus = {0, 0};
    for (size_t i = 0; i < local->link_count; i++) {
        const tw_link *link = &local->links[i];
        if (link->root != i && scales[i] < 1) {
            root_focus = link->root == root ? root_focus : focus(course, link->root, pose);
            root = link->root;
            shrink(link, focus(course, i, pose), scales[i] / scales[root], pose);
            shrink(link, root_focus, scales[root], pose);
        }
    }
    for (size_t i = 0; i < local->link_count; i++) {
        if (local->links[i].root == i && scales[i] < 1) {
            shrink(&local->links[i], focus(course, i, pose), scales[i], pose);
        }
    }
}

void tw_presence_apply(const tw_course *course, const double *windows, const tw_stop *stop) {
    for (size_t i = 0; i < course->local.link_count; i++) {
        stop->scales[i] = scale_at(course, i, windows[i], stop->u);
    }
    tw_presence_shrink(course, stop);
}

bool tw_presence_hurry(const tw_course *course, const double *blame, double *windows) {
    const tw_pairing *local = &course->local;
    double most = 0;
    for (size_t i = 0; i < local->link_count; i++) {
        most = i == course->main ? most : tw_max(most, blame[i]);
    }
    bool hurried = false;
    for (size_t i = 0; i < local->link_count; i++) {
        if (i != course->main && blame[i] > tw_min(CULPABLE * most, ALWAYS_CULPABLE) &&
            windows[i] * HURRY > SHORTEST_WINDOW) {
            windows[i] *= HURRY;
            hurried = true;
        }
    }
    for (size_t i = 0; i < local->link_count; i++) {
        windows[i] = tw_min(windows[i], windows[local->links[i].root]);
    }
    return hurried;
}
