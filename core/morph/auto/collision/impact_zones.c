/* Provot's impact zones (1997), with translation only. The vertices of each collision join a zone,
 * and a zone moves as one, so nothing in it can collide. Zones grow until no collision is left: at
 * worst the whole shape is one zone, and stops deforming. */
#include "morph/auto/collision/impact_zones.h"

#include "morph/auto/collision/ccd.h"

typedef struct zoning {
    tw_move move;
    size_t *zones;
    tw_vec *shifts; /* of each zone, kept with its root */
    size_t joined;
} zoning;

static void join(zoning *self, size_t a, size_t b) {
    a = tw_find_root(self->zones, a);
    b = tw_find_root(self->zones, b);
    if (a != b) {
        self->zones[b] = a;
        self->shifts[a] = tw_vec_lerp(self->shifts[a], self->shifts[b], 0.5);
        self->joined++;
    }
}

static void join_on_impact(void *context, tw_vertex_edge_pair at) {
    zoning *self = context;
    if (tw_time_of_impact(self->move, at) <= 1) {
        join(self, at.a, at.b);
        join(self, at.a, at.vertex);
    }
}

bool tw_impact_zones_resolve(tw_swept_bvh *bvh, const tw_vec *from, tw_vec *pose, size_t *zones,
                             tw_vec *shifts) {
    for (size_t i = 0; i < bvh->count; i++) {
        zones[i] = i;
        shifts[i] = tw_vec_sub(pose[i], from[i]);
    }
    zoning self = {{from, pose}, zones, shifts, 0};
    while (tw_swept_bvh_find(bvh, self.move, TW_CONTACT_EPSILON, join_on_impact, &self)) {
        if (self.joined == 0) {
            return true;
        }
        self.joined = 0;
        for (size_t i = 0; i < bvh->count; i++) {
            pose[i] = tw_vec_add(from[i], shifts[tw_find_root(zones, i)]);
        }
    }
    return false;
}
