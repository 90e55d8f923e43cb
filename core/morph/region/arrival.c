/* Fast marching on a triangle mesh (Kimmel and Sethian 1998), constrained to keep the topology: a
 * point is passed only while its passed neighbours form one run, as in homotopic thinning. So the
 * front has the same rings throughout. Points that never qualify are seams, which close at time 1.
 * Distances are first-order accurate, and the next point is found by a scan, in quadratic time. */
#include "morph/region/arrival.h"

/* A narrow gap closes like a zip, this many times faster than the front moves. */
#define ZIP_SPEED 6.0

/* A point on the boundary is reached along it if the front moves that way at most this many times
 * faster. A front then slides down a limb with its ends on the limb's sides. */
#define MAX_SLIDING_SPEED 2.0

typedef struct marcher {
    tw_mesh *mesh;
    tw_arrival *points;
    size_t boundary_count, passed;
    size_t *around, *beyond; /* scratch for two lists of neighbours */
} marcher;

static bool is_passed(const marcher *self, size_t point) {
    return self->points[point].rank != TW_NONE;
}

static double distance(const marcher *self, size_t a, size_t b) {
    return tw_vec_distance(self->mesh->points[a], self->mesh->points[b]);
}

/* The earliest arrival at `point` through the edge from `a` to `b`. */
static double through_edge(const marcher *self, size_t point, size_t a, size_t b) {
    const tw_vec *points = self->mesh->points;
    double length = distance(self, a, b);
    double slope = (self->points[b].time - self->points[a].time) / length;
    if (!(fabs(slope) < 1)) {
        return INFINITY;
    }
    tw_vec way = tw_vec_scale(tw_vec_sub(points[b], points[a]), 1 / length);
    tw_vec offset = tw_vec_sub(points[point], points[a]);
    double height = fabs(tw_vec_cross(way, offset));
    double along =
        tw_clamp(tw_vec_dot(way, offset) - height * slope / sqrt(1 - slope * slope), 0, length);
    return self->points[a].time + slope * along + tw_vec_distance(offset, tw_vec_scale(way, along));
}

static void update_time(marcher *self, size_t point) {
    size_t count = tw_mesh_neighbours(self->mesh, point, self->beyond);
    double *time = &self->points[point].time;
    for (size_t i = 0; i < count; i++) {
        size_t a = self->beyond[i];
        size_t b = self->beyond[tw_next(i, count)];
        if (is_passed(self, a)) {
            *time = tw_min(*time, self->points[a].time + distance(self, a, point));
            if (is_passed(self, b) && (i + 1 < count || point >= self->boundary_count)) {
                *time = tw_min(*time, through_edge(self, point, a, b));
            }
        }
    }
}

static size_t choose_parent(const marcher *self, size_t point, size_t count) {
    size_t parent = TW_NONE;
    double steepest = -INFINITY;
    for (size_t i = 0; i < count; i++) {
        size_t other = self->around[i];
        double slope =
            (self->points[point].time - self->points[other].time) / distance(self, point, other);
        bool slides = point < self->boundary_count && (i == 0 || i + 1 == count) &&
                      slope * MAX_SLIDING_SPEED > 1;
        if (is_passed(self, other) && slope + slides > steepest) {
            steepest = slope + slides;
            parent = other;
        }
    }
    return parent;
}

static void try_to_pass(marcher *self, size_t point) {
    tw_arrival *here = &self->points[point];
    size_t count = tw_mesh_neighbours(self->mesh, point, self->around);
    size_t runs = 0;
    for (size_t i = 0; i < count; i++) {
        bool follows = (i > 0 || point >= self->boundary_count) &&
                       is_passed(self, self->around[tw_previous(i, count)]);
        runs += is_passed(self, self->around[i]) && !follows;
    }
    if (runs != 1) {
        /* Until it is passed, having a parent marks a point that has had to wait. */
        here->blocked = true;
        here->parent = point;
        return;
    }
    here->parent = choose_parent(self, point, count);
    here->rank = ++self->passed;
    for (size_t i = 0; i < count; i++) {
        tw_arrival *other = &self->points[self->around[i]];
        if (other->rank == TW_NONE && other->parent == TW_NONE) {
            update_time(self, self->around[i]);
            other->time = tw_max(other->time, here->time);
        } else if (other->rank == TW_NONE) {
            other->blocked = false;
            other->time = tw_max(other->time,
                                 here->time + distance(self, point, self->around[i]) / ZIP_SPEED);
        }
    }
}

static size_t earliest(const marcher *self) {
    size_t best = TW_NONE;
    double time = INFINITY;
    for (size_t i = 0; i < self->mesh->point_count; i++) {
        const tw_arrival *point = &self->points[i];
        if (point->rank == TW_NONE && !point->blocked && point->time < time - TW_TIE) {
            time = point->time;
            best = i;
        }
    }
    return best;
}

/* An edge between two seam points that shuts the front out of the triangle behind it. */
static size_t find_dam(const marcher *self) {
    const tw_mesh_edge *edges = self->mesh->edges;
    for (size_t h = 0; h < self->mesh->edge_count; h++) {
        if (edges[h].twin != TW_NONE && !is_passed(self, edges[h].origin) &&
            !is_passed(self, edges[tw_mesh_next(h)].origin) &&
            !is_passed(self, edges[tw_mesh_previous(h)].origin) &&
            is_passed(self, edges[tw_mesh_previous(edges[h].twin)].origin)) {
            return h;
        }
    }
    return TW_NONE;
}

static bool march(tw_workspace *work, marcher *self) {
    while (tw_workspace_spend(work, 20 + self->mesh->point_count / 8)) {
        size_t point = earliest(self);
        size_t dam = point == TW_NONE ? find_dam(self) : TW_NONE;
        if (point != TW_NONE) {
            try_to_pass(self, point);
        } else if (dam != TW_NONE && tw_mesh_split(self->mesh, dam)) {
            update_time(self, self->mesh->point_count - 1);
        } else {
            return dam == TW_NONE;
        }
    }
    return false;
}

tw_arrival *tw_arrival_times(tw_workspace *work, tw_mesh *mesh, const bool *on_base,
                             size_t boundary_count) {
    size_t capacity = mesh->point_capacity;
    marcher self = {mesh,
                    tw_workspace_array(work, capacity, sizeof(tw_arrival)),
                    boundary_count,
                    0,
                    tw_workspace_array(work, capacity, sizeof(size_t)),
                    tw_workspace_array(work, capacity, sizeof(size_t))};
    if (!self.points || !self.around || !self.beyond) {
        return NULL;
    }
    for (size_t i = 0; i < capacity; i++) {
        bool base = i < boundary_count && on_base[i];
        self.points[i] = (tw_arrival){base ? 0 : INFINITY, base ? 0 : TW_NONE, TW_NONE, false};
    }
    /* A chord of the base gets a point on the medial axis, or the front would jump across it. */
    for (size_t h = 0; h < mesh->edge_count; h++) {
        const tw_mesh_edge *edge = &mesh->edges[h];
        if (edge->twin != TW_NONE && is_passed(&self, edge->origin) &&
            is_passed(&self, mesh->edges[edge->twin].origin) && !tw_mesh_split(mesh, h)) {
            return NULL;
        }
    }
    for (size_t i = 0; i < mesh->point_count; i++) {
        if (!is_passed(&self, i)) {
            update_time(&self, i);
        }
    }
    if (!march(work, &self)) {
        return NULL;
    }
    double last = 0;
    for (size_t i = 0; i < mesh->point_count; i++) {
        last = tw_max(last, self.points[i].time);
    }
    for (size_t i = 0; i < mesh->point_count; i++) {
        self.points[i].time = is_passed(&self, i) ? self.points[i].time / last : 1;
    }
    return last > 0 && last < INFINITY ? self.points : NULL;
}
