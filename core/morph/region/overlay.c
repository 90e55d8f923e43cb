/* A doubly connected edge list over the noded edges (de Berg, Cheong, van Kreveld and Overmars).
 * Each cycle's winding numbers come from one ray, so the time is cycles × edges. */
#include "morph/region/overlay.h"

#include <stdlib.h>

typedef struct spoke {
    size_t node, edge;
    double angle;
} spoke;

static int compare_spokes(const void *left, const void *right) {
    const spoke *a = left;
    const spoke *b = right;
    return a->node != b->node ? tw_compare_sizes(a->node, b->node) : tw_compare(a->angle, b->angle);
}

static tw_half_edge *link_edges(tw_workspace *work, const tw_noding *noding) {
    size_t count = 2 * noding->edge_count;
    tw_half_edge *edges = tw_workspace_array(work, count, sizeof *edges);
    spoke *spokes = tw_workspace_array(work, count, sizeof *spokes);
    if (!edges || !spokes) {
        return NULL;
    }
    for (size_t h = 0; h < count; h++) {
        const size_t *ends = noding->edges[h / 2].nodes;
        edges[h] = (tw_half_edge){.origin = noding->nodes[ends[h % 2]], .cycle = TW_NONE};
        tw_vec way = tw_vec_sub(noding->nodes[ends[1 - h % 2]], edges[h].origin);
        spokes[h] = (spoke){ends[h % 2], h, tw_atan2(way.y, way.x)};
    }
    qsort(spokes, count, sizeof *spokes, compare_spokes);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && spokes[end].node == spokes[first].node) {
            end++;
        }
        for (size_t i = first; i < end; i++) {
            edges[spokes[i].edge ^ 1].next = spokes[i > first ? i - 1 : end - 1].edge;
        }
    }
    return edges;
}

/* Casts a ray toward −x from the middle of a half-edge that is not level. */
static tw_cover cover_beside(const tw_noding *noding, const tw_half_edge *edges, size_t h,
                             bool nonzero) {
    tw_vec middle = tw_vec_lerp(edges[h].origin, edges[h ^ 1].origin, 0.5);
    int windings[2] = {0, 0};
    for (size_t i = 0; i < noding->edge_count; i++) {
        tw_vec a = edges[2 * i].origin;
        tw_vec b = edges[2 * i + 1].origin;
        bool passed =
            i == h / 2
                ? edges[h ^ 1].origin.y < edges[h].origin.y
                : (a.y > middle.y) != (b.y > middle.y) &&
                      (tw_vec_cross(tw_vec_sub(b, a), tw_vec_sub(middle, a)) > 0) == (b.y < a.y);
        for (int k = 0; passed && k < 2; k++) {
            windings[k] += (b.y < a.y ? 1 : -1) * noding->edges[i].windings[k];
        }
    }
    int mask = nonzero ? ~0 : 1;
    return (tw_cover)(((windings[0] & mask) != 0) + 2 * ((windings[1] & mask) != 0));
}

static bool find_covers(tw_workspace *work, const tw_noding *noding, bool nonzero,
                        tw_half_edge *edges) {
    for (size_t first = 0; first < 2 * noding->edge_count; first++) {
        if (edges[first].cycle != TW_NONE) {
            continue;
        }
        size_t steepest = first;
        for (size_t h = first; edges[h].cycle == TW_NONE; h = edges[h].next) {
            edges[h].cycle = first;
            if (fabs(edges[h ^ 1].origin.y - edges[h].origin.y) >
                fabs(edges[steepest ^ 1].origin.y - edges[steepest].origin.y)) {
                steepest = h;
            }
        }
        tw_cover cover = cover_beside(noding, edges, steepest, nonzero);
        edges[first].cover = cover;
        for (size_t h = edges[first].next; h != first; h = edges[h].next) {
            edges[h].cover = cover;
        }
        if (!tw_workspace_spend(work, noding->edge_count / 8)) {
            return false;
        }
    }
    return true;
}

static bool list_cycles(tw_workspace *work, tw_overlay *out) {
    tw_vec *points = tw_workspace_array(work, out->edge_count, sizeof *points);
    out->cycles.rings = tw_workspace_array(work, out->edge_count / 2, sizeof(tw_ring));
    out->first_edge = tw_workspace_array(work, out->edge_count / 2, sizeof(size_t));
    if (!points || !out->cycles.rings || !out->first_edge) {
        return false;
    }
    for (size_t first = 0; first < out->edge_count; first++) {
        tw_ring ring = {points, 0, true};
        for (size_t h = first; out->edges[h].cycle == TW_NONE; h = out->edges[h].next) {
            out->edges[h].cycle = out->cycles.ring_count;
            points[ring.count++] = out->edges[h].origin;
        }
        if (ring.count > 0) {
            out->first_edge[out->cycles.ring_count] = first;
            out->cycles.rings[out->cycles.ring_count++] = ring;
            points += ring.count;
        }
    }
    return true;
}

bool tw_overlay_init(tw_workspace *work, const tw_noding *noding, bool nonzero, tw_overlay *out) {
    tw_half_edge *all = link_edges(work, noding);
    tw_noding borders = *noding;
    borders.edges = tw_workspace_array(work, noding->edge_count, sizeof *borders.edges);
    if (!all || !borders.edges || !find_covers(work, noding, nonzero, all)) {
        return false;
    }
    borders.edge_count = 0;
    for (size_t i = 0; i < noding->edge_count; i++) {
        if (all[2 * i].cover != all[2 * i + 1].cover) {
            all[2 * borders.edge_count].cover = all[2 * i].cover;
            all[2 * borders.edge_count + 1].cover = all[2 * i + 1].cover;
            borders.edges[borders.edge_count++] = noding->edges[i];
        }
    }
    *out = (tw_overlay){.edges = link_edges(work, &borders), .edge_count = 2 * borders.edge_count};
    for (size_t h = 0; out->edges && h < out->edge_count; h++) {
        out->edges[h].cover = all[h].cover;
    }
    return out->edges && list_cycles(work, out);
}

bool tw_overlay_shapes(tw_workspace *work, const tw_shape shapes[2], double snap, tw_overlay *out) {
    tw_noding noding;
    return tw_node_rings(work, shapes, snap, &noding) && tw_overlay_init(work, &noding, false, out);
}

bool tw_overlay_rings(tw_workspace *work, const tw_overlay *overlay, tw_cover cover,
                      tw_shape *out) {
    tw_ring *rings = tw_workspace_array(work, overlay->cycles.ring_count, sizeof *rings);
    size_t count = 0;
    for (size_t i = 0; rings && i < overlay->cycles.ring_count; i++) {
        if (overlay->edges[overlay->first_edge[i]].cover == cover) {
            rings[count++] = overlay->cycles.rings[i];
        }
    }
    return rings && tw_workspace_shape(work, rings, count, out);
}

size_t *tw_outer_rings(tw_workspace *work, const tw_shape *shape) {
    size_t *outers = tw_workspace_array(work, shape->ring_count, sizeof *outers);
    double *areas = tw_workspace_array(work, shape->ring_count, sizeof *areas);
    if (!outers || !areas) {
        return NULL;
    }
    for (size_t i = 0; i < shape->ring_count; i++) {
        areas[i] = tw_ring_area(shape->rings[i]);
    }
    for (size_t i = 0; i < shape->ring_count; i++) {
        tw_ring hole = shape->rings[i];
        tw_vec point = tw_vec_mul_add(hole.points[0], tw_ring_edge(hole, 0), 0.5);
        outers[i] = areas[i] < 0 ? TW_NONE : i;
        for (size_t k = 0; areas[i] < 0 && k < shape->ring_count; k++) {
            if (areas[k] > -areas[i] && (outers[i] == TW_NONE || areas[k] < areas[outers[i]]) &&
                tw_ring_contains(shape->rings[k], point)) {
                outers[i] = k;
            }
        }
    }
    return outers;
}
