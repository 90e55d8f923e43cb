/* Making shapes. Curves are flattened segment by segment, so every corner becomes a vertex. */
#include "morph/shape.h"

#include "base/array.h"
#include "base/error.h"
#include "curve/flatten.h"
#include "morph/ring.h"

#include <stdlib.h>
#include <string.h>

/* Of the outline's size: a quarter of a pixel when the shape fills a picture 800 wide. */
#define DEFAULT_TOLERANCE 3e-4

#define VERTICES_PER_CHECK 8192

typedef struct flattener {
    tw_ring *ring; /* the one being drawn */
    tw_vec *points;
    size_t count, capacity, visited, max_vertices;
    const tw_cancel *cancel;
    tw_error *error;
} flattener;

static void point_rings_at(tw_shape *shape, tw_vec *points) {
    for (size_t i = 0; i < shape->ring_count; i++) {
        shape->rings[i].points = points;
        points += shape->rings[i].count;
    }
}

bool tw_shape_append(tw_shape *shape, const tw_shape *more, tw_error *error) {
    if (more->ring_count == 0) {
        return true;
    }
    size_t count = tw_shape_vertex_count(shape);
    size_t added = tw_shape_vertex_count(more);
    tw_vec *old = shape->ring_count > 0 ? shape->rings[0].points : NULL;
    tw_ring *rings = realloc(shape->rings, (shape->ring_count + more->ring_count) * sizeof *rings);
    shape->rings = rings ? rings : shape->rings;
    tw_vec *points = rings ? realloc(old, (count + added + 1) * sizeof *points) : NULL;
    if (!points) {
        return tw_fail_memory(error);
    }
    memcpy(rings + shape->ring_count, more->rings, more->ring_count * sizeof *rings);
    memcpy(points + count, more->rings[0].points, added * sizeof *points);
    shape->ring_count += more->ring_count;
    point_rings_at(shape, points);
    return true;
}

bool tw_shape_copy(const tw_shape *shape, tw_shape *out, tw_error *error) {
    *out = (tw_shape){0};
    if (tw_shape_vertex_count(shape) == 0) {
        return tw_fail(error, TW_INVALID, NULL, "the shape has no points; it needs at least one");
    }
    return tw_shape_append(out, shape, error);
}

bool tw_shape_from_points(const tw_vec *points, size_t count, tw_shape *out, tw_error *error) {
    *out = (tw_shape){0};
    for (size_t i = 0; i < count; i++) {
        if (!isfinite(points[i].x) || !isfinite(points[i].y)) {
            return tw_fail(error, TW_INVALID, NULL, "point %zu is (%g, %g); both must be finite", i,
                           points[i].x, points[i].y);
        }
    }
    tw_ring ring = {(tw_vec *)points, count, true};
    return tw_shape_copy(&(tw_shape){&ring, 1}, out, error);
}

static bool refuse_count(const flattener *self) {
    return tw_fail(self->error, TW_TOO_LARGE, NULL,
                   "flattening the shape gives more than %zu vertices; raise the tolerance",
                   self->max_vertices);
}

static bool add_vertex(void *context, tw_vec point) {
    flattener *self = context;
    if (++self->visited % VERTICES_PER_CHECK == 0 && !tw_cancel_check(self->cancel, self->error)) {
        return false;
    }
    if (self->ring->count > 0 && tw_vec_equal(point, self->points[self->count - 1])) {
        return true;
    }
    /* One over is let through: it may be the return to a closed ring's start. */
    if (self->count > self->max_vertices) {
        return refuse_count(self);
    }
    tw_vec *points = tw_array_grow(self->points, &self->capacity, self->count + 1, sizeof *points);
    if (!points) {
        return tw_fail_memory(self->error);
    }
    self->points = points;
    points[self->count++] = point;
    self->ring->count++;
    return true;
}

/* A subpath that ends where it starts is closed, with or without a Z: icons are often drawn so. */
static bool flatten_subpath(flattener *self, const tw_outline *outline, tw_subpath subpath,
                            double tolerance) {
    tw_outline one = *outline;
    one.subpaths = &subpath;
    one.subpath_count = 1;
    tw_path_sink sink = {.move = add_vertex, .line = add_vertex, .context = self};
    if (!tw_outline_flatten(&one, tolerance, &sink)) {
        return false;
    }
    tw_ring *ring = self->ring;
    ring->closed = subpath.closed;
    if (ring->count > (subpath.closed ? 1U : 3U)) {
        const tw_vec *first = &self->points[self->count - ring->count];
        /* Relative commands leave rounding errors, which must not become an edge. */
        double rounding = 1e-9 * tolerance + 1e-14 * (fabs(first->x) + fabs(first->y));
        while (ring->count > 1 && tw_hypot(first[ring->count - 1].x - first->x,
                                           first[ring->count - 1].y - first->y) <= rounding) {
            ring->closed = true;
            ring->count--;
            self->count--;
        }
    }
    return self->count <= self->max_vertices || refuse_count(self);
}

/* A second Z makes a subpath of one point, which the ring before it already has. */
static bool repeats_start(const flattener *self) {
    const tw_vec *last = &self->points[self->count - 1];
    return self->ring->count == 1 && tw_vec_equal(*last, *(last - self->ring[-1].count));
}

double tw_outline_tolerance(const tw_outline *outline, double tolerance) {
    if (tolerance > 0) {
        return tolerance;
    }
    double size = tw_box_extent(tw_outline_bounds(outline));
    return size > 0 ? DEFAULT_TOLERANCE * size : 1;
}

bool tw_shape_from_outline(const tw_outline *outline, double tolerance, size_t max_vertices,
                           const tw_cancel *cancel, tw_shape *out, tw_error *error) {
    *out = (tw_shape){0};
    if (outline->subpath_count == 0) {
        return tw_fail(error, TW_INVALID, NULL, "the shape draws nothing; it needs a segment");
    }
    tolerance = tw_outline_tolerance(outline, tolerance);
    tw_ring *rings = tw_array_create(outline->subpath_count, sizeof *rings);
    if (!rings) {
        return tw_fail_memory(error);
    }
    flattener self = {.max_vertices = max_vertices, .cancel = cancel, .error = error};
    size_t count = 0;
    for (size_t i = 0; i < outline->subpath_count; i++) {
        self.ring = &rings[count];
        if (!flatten_subpath(&self, outline, outline->subpaths[i], tolerance)) {
            free(self.points);
            free(rings);
            return false;
        }
        if (count > 0 && repeats_start(&self)) {
            self.count--;
            self.ring->count = 0;
        } else {
            count++;
        }
    }
    *out = (tw_shape){rings, count};
    point_rings_at(out, self.points);
    return true;
}

size_t tw_shape_vertex_count(const tw_shape *shape) {
    size_t count = 0;
    for (size_t i = 0; i < shape->ring_count; i++) {
        count += shape->rings[i].count;
    }
    return count;
}

void tw_shape_free(tw_shape *shape) {
    if (shape->ring_count > 0) {
        free(shape->rings[0].points);
    }
    free(shape->rings);
    *shape = (tw_shape){0};
}
