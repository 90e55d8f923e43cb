/* The ring's centre is carried along by the nearest parts of its leader. If that lands it on the
 * wrong side of an outline, or too near one, a spiral of places around is searched for clearance.
 */
#include "morph/match/unmatched.h"

#define LEADER_SAMPLES 64

#define GOLDEN_ANGLE 2.399963229728653
#define CLEARANCE_WANTED 0.6 /* of the spare ring's radius */
#define DETOUR_COST 2.0      /* for going that far, beside 1 for having no clearance */

typedef struct carried {
    tw_vec place;
    double reach; /* to the far side of the leader */
    tw_vec way;   /* a unit vector that turns with the input */
} carried;

static carried carry(tw_vec centre, const tw_reference_pair *leader) {
    const tw_ring *rings = leader->rings;
    size_t count = rings[0].count;
    size_t stride = 1 + count / LEADER_SAMPLES;
    tw_vec turn = tw_vec_scale(tw_vec_from_angle(leader->turn), leader->scale);
    tw_vec sum = {0, 0};
    double total = 0;
    double reach = 0;
    for (size_t i = 0; i < count; i += stride) {
        tw_vec offset = tw_vec_sub(centre, rings[0].points[i]);
        double distance = tw_vec_length(offset) + TW_TIE;
        double span = tw_vec_distance(rings[0].points[(i + stride) % count],
                                      rings[0].points[(i + count - stride) % count]);
        double weight = (span + TW_TIE) / (distance * distance * distance);
        sum = tw_vec_mul_add(
            sum, tw_vec_add(tw_vec_sub(rings[1].points[i], centre), tw_vec_rotate(offset, turn)),
            weight);
        total += weight;
        reach = tw_max(reach, distance * leader->scale);
    }
    tw_vec way = tw_vec_sub(rings[1].points[count / 2], rings[1].points[0]);
    return (carried){tw_vec_mul_add(centre, sum, 1 / total), reach,
                     tw_vec_from_angle(tw_atan2(way.y, way.x))};
}

/* The distance to the nearest outline, negative on the wrong side of one. */
static double clearance_at(const tw_placement_limits *site, tw_vec place) {
    double clearance = INFINITY;
    if (site->around != TW_NONE) {
        tw_ring ring = site->shape->rings[site->around];
        clearance = tw_ring_distance(ring, place) * (tw_ring_contains(ring, place) ? 1 : -1);
    }
    for (size_t i = 0; clearance > 0 && i < site->beside.count; i++) {
        tw_ring ring = site->shape->rings[site->beside.members[i].ring];
        bool inside = ring.closed && tw_ring_contains(ring, place);
        clearance = tw_min(clearance, tw_ring_distance(ring, place) * (inside ? -1 : 1));
    }
    for (size_t i = 0; clearance > 0 && i < site->taken_count; i++) {
        clearance = tw_min(clearance, tw_vec_distance(site->taken[i], place));
    }
    return clearance;
}

tw_vec tw_unmatched_place(tw_ring_moments spare, const tw_reference_pair *leader,
                          const tw_placement_limits *site) {
    carried start = carry(spare.centre, leader);
    double wanted = CLEARANCE_WANTED * spare.radius * leader->scale + TW_TIE;
    tw_vec best = start.place;
    double least = INFINITY;
    for (size_t i = 0; i < site->tries; i++) {
        double fraction = (double)i / (double)site->tries;
        if (DETOUR_COST * fraction >= least) {
            break;
        }
        tw_vec way = tw_vec_rotate(start.way, tw_vec_from_angle(GOLDEN_ANGLE * (double)i));
        tw_vec place = tw_vec_mul_add(start.place, way, fraction * start.reach);
        double clearance = clearance_at(site, place);
        double cost = DETOUR_COST * fraction + 1 - sqrt(tw_clamp(clearance / wanted, 0, 1));
        if (clearance > TW_TIE && cost < least - TW_TIE) {
            least = cost;
            best = place;
        }
    }
    return best;
}
