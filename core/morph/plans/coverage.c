/* Each cell is sampled at its middle. Positions below are in cells, with the middles at whole
 * numbers. */
#include "morph/plans/coverage.h"

#define SIDE TW_COVERAGE_SIDE

/* In cells: half the width of the thinnest stroke, which then has no gaps. */
#define MIN_RADIUS 0.75

void tw_coverage_init(tw_box view, tw_coverage *out) {
    double cell = tw_box_extent(view) / (SIDE - 1);
    double half = cell * (SIDE - 1) / 2;
    *out = (tw_coverage){.origin = tw_vec_sub(tw_box_middle(view), (tw_vec){half, half}),
                         .cell = cell};
}

static tw_vec in_cells(const tw_coverage *coverage, tw_vec point) {
    return tw_vec_scale(tw_vec_sub(point, coverage->origin), 1 / coverage->cell);
}

/* The first cell from `position` on; SIDE if there is none. */
static int first_cell(double position) {
    return (int)ceil(tw_clamp(position, 0, SIDE));
}

void tw_coverage_fill(tw_coverage *coverage, const tw_shape *shape) {
    for (const tw_ring *ring = shape->rings; ring < shape->rings + shape->ring_count; ring++) {
        for (size_t i = 0; i < ring->count; i++) {
            tw_vec a = in_cells(coverage, ring->points[i]);
            tw_vec b = in_cells(coverage, ring->points[tw_next(i, ring->count)]);
            for (int y = first_cell(tw_min(a.y, b.y)); y < SIDE && y < tw_max(a.y, b.y); y++) {
                int x = first_cell(tw_lerp(a.x, b.x, (y - a.y) / (b.y - a.y)));
                if (x < SIDE) {
                    coverage->ink[y][x] ^= 1;
                }
            }
        }
    }
    for (int y = 0; y < SIDE; y++) {
        for (int x = 1; x < SIDE; x++) {
            coverage->ink[y][x] ^= coverage->ink[y][x - 1];
        }
    }
}

void tw_coverage_stroke(tw_coverage *coverage, tw_ring ring, double width) {
    double radius = tw_max(width / 2 / coverage->cell, MIN_RADIUS);
    for (size_t i = 0; i == 0 || i < tw_ring_edge_count(ring); i++) {
        tw_vec a = in_cells(coverage, ring.points[i]);
        tw_vec b = in_cells(coverage, ring.points[tw_next(i, ring.count)]);
        tw_box box = tw_box_inflate(tw_box_add((tw_box){a, a}, b), radius);
        for (int y = first_cell(box.min.y); y < SIDE && y <= box.max.y; y++) {
            for (int x = first_cell(box.min.x); x < SIDE && x <= box.max.x; x++) {
                if (!coverage->ink[y][x]) {
                    tw_vec offset = tw_offset_from_edge((tw_vec){x, y}, a, b);
                    coverage->ink[y][x] = tw_vec_dot(offset, offset) <= radius * radius;
                }
            }
        }
    }
}

double tw_coverage_count(const tw_coverage *coverage, tw_vec *centre) {
    int count = 0;
    int sums[2] = {0, 0};
    for (int y = 0; y < SIDE; y++) {
        for (int x = 0; x < SIDE; x++) {
            count += coverage->ink[y][x];
            sums[0] += coverage->ink[y][x] * x;
            sums[1] += coverage->ink[y][x] * y;
        }
    }
    *centre = tw_vec_mul_add(coverage->origin, (tw_vec){sums[0], sums[1]},
                             coverage->cell / tw_max(count, 1));
    return count;
}

double tw_coverage_outside(const tw_coverage *coverage, tw_box box) {
    tw_vec min = in_cells(coverage, box.min);
    tw_vec max = in_cells(coverage, box.max);
    int count = 0;
    for (int y = 0; y < SIDE; y++) {
        for (int x = 0; x < SIDE; x++) {
            count += coverage->ink[y][x] && (x < min.x || x > max.x || y < min.y || y > max.y);
        }
    }
    return count;
}

double tw_coverage_unmirrored(const tw_coverage *coverage, tw_vec centre, tw_vec way) {
    tw_vec middle = in_cells(coverage, centre);
    tw_vec twice = tw_vec_rotate(way, way);
    int count = 0;
    for (int y = 0; y < SIDE; y++) {
        for (int x = 0; x < SIDE; x++) {
            if (coverage->ink[y][x]) {
                tw_vec image =
                    tw_vec_add(middle, tw_vec_rotate((tw_vec){x - middle.x, middle.y - y}, twice));
                int left = (int)tw_clamp(image.x, 0, SIDE - 2);
                int top = (int)tw_clamp(image.y, 0, SIDE - 2);
                count += !(coverage->ink[top][left] | coverage->ink[top][left + 1] |
                           coverage->ink[top + 1][left] | coverage->ink[top + 1][left + 1]);
            }
        }
    }
    return count;
}
