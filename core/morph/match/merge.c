/* The vertices of both rings are listed in the order that the fit gives them. Two from different
 * rings become one when they are nearer each other than to their other neighbours, so no edge is
 * stretched more than twofold by it. Any other vertex gets a new partner on the other loop. A pin
 * is a vertex too, even where neither ring has one. */
#include "morph/match/merge.h"

#include "base/array.h"
#include "base/error.h"

#include <stdlib.h>

/* Of a lap: vertices farther apart than this were kept apart on purpose. */
#define FARTHEST_JOINED 0.02

typedef struct entry {
    tw_anchor_pair anchor;
    size_t vertex[2]; /* TW_NONE on a ring where it falls between vertices */
    bool pinned;
} entry;

static double position(tw_anchor_pair anchor) {
    return (anchor.along[TW_FROM] + anchor.along[TW_TO]) / 2;
}

/* Walks one ring's vertices along the fit. */
typedef struct cursor {
    const tw_measured_ring *loop;
    tw_end end;
    size_t vertex, stop;
    const tw_anchor_pair *anchor, *last_anchor;
} cursor;

static cursor start_cursor(const tw_measured_ring loops[2], tw_end end, const tw_alignment *fit) {
    const tw_measured_ring *loop = &loops[end];
    size_t first = tw_measured_find(loop, fit->anchors[0].along[end]) + 1;
    size_t stop = loop->ring.closed ? first + loop->edges : loop->edges;
    return (cursor){loop, end,          loop->ring.closed ? first : 1,
                    stop, fit->anchors, fit->anchors + fit->count - 1};
}

static entry peek(cursor *at) {
    entry next = {{{INFINITY, INFINITY}}, {TW_NONE, TW_NONE}, false};
    if (at->vertex < at->stop) {
        tw_end end = at->end;
        double along = tw_measured_along(at->loop, at->vertex);
        while (at->anchor + 1 < at->last_anchor && at->anchor[1].along[end] < along) {
            at->anchor++;
        }
        double span = at->anchor[1].along[end] - at->anchor[0].along[end];
        double fraction = span > 0 ? tw_clamp((along - at->anchor[0].along[end]) / span, 0, 1) : 0;
        next.anchor.along[end] = along;
        next.anchor.along[!end] =
            tw_lerp(at->anchor[0].along[!end], at->anchor[1].along[!end], fraction);
        next.vertex[end] = at->vertex % at->loop->ring.count;
    }
    return next;
}

static size_t list_entries(const tw_measured_ring loops[2], const tw_alignment *fit,
                           entry *entries) {
    cursor cursors[2] = {start_cursor(loops, TW_FROM, fit), start_cursor(loops, TW_TO, fit)};
    bool closed = loops[TW_FROM].ring.closed;
    size_t count = 0;
    if (!closed) {
        entries[count++] = (entry){{{0, 0}}, {0, 0}, false};
    }
    while (cursors[0].vertex < cursors[0].stop || cursors[1].vertex < cursors[1].stop) {
        entry next[2] = {peek(&cursors[TW_FROM]), peek(&cursors[TW_TO])};
        tw_end end =
            position(next[TW_TO].anchor) < position(next[TW_FROM].anchor) ? TW_TO : TW_FROM;
        entries[count++] = next[end];
        cursors[end].vertex++;
    }
    if (!closed) {
        entries[count++] = (entry){{{1, 1}}, {loops[TW_FROM].edges, loops[TW_TO].edges}, false};
    }
    return count;
}

static bool is_same_place(bool closed, double a, double b) {
    return fabs(closed ? a - b - round(a - b) : a - b) <= TW_TIE;
}

static int compare_entries(const void *left, const void *right) {
    return tw_compare(position(((const entry *)left)->anchor),
                      position(((const entry *)right)->anchor));
}

/* Pins take over the vertices that they lie on; of several, the first. Returns the new count. */
static size_t add_pins(const tw_alignment *fit, bool closed, entry *entries, size_t count) {
    size_t total = count;
    for (size_t k = 0; k < fit->pin_count; k++) {
        if (k == 0 || position(fit->pins[k]) > position(fit->pins[k - 1]) + TW_TIE) {
            entries[total++] = (entry){fit->pins[k], {TW_NONE, TW_NONE}, true};
        }
    }
    for (entry *at = entries; at < entries + count; at++) {
        for (int end = 0; end < 2; end++) {
            size_t vertex = at->vertex[end];
            for (entry *pin = entries + count; vertex != TW_NONE && pin < entries + total; pin++) {
                if (is_same_place(closed, pin->anchor.along[end], at->anchor.along[end])) {
                    pin->vertex[end] = vertex < pin->vertex[end] ? vertex : pin->vertex[end];
                    at->vertex[end] = TW_NONE;
                }
            }
        }
    }
    qsort(entries, total, sizeof *entries, compare_entries);
    return total;
}

static double gap_after(const entry *entries, size_t count, size_t index) {
    size_t next = tw_next(index, count);
    return position(entries[next].anchor) - position(entries[index].anchor) + (next == 0 ? 1 : 0);
}

static bool is_only_on(const entry *at, tw_end end) {
    return !at->pinned && at->vertex[end] != TW_NONE && at->vertex[!end] == TW_NONE;
}

/* The joined vertex is the one from the first ring. The other is left on neither. */
static void join_neighbours(entry *entries, size_t count, double farthest) {
    for (size_t i = 0; i < count; i++) {
        entry *pair[2] = {&entries[i], &entries[tw_next(i, count)]};
        double gap = gap_after(entries, count, i);
        double clearance = tw_min(gap_after(entries, count, tw_previous(i, count)),
                                  gap_after(entries, count, tw_next(i, count)));
        for (int k = 0; k < 2 && gap <= tw_min(clearance, farthest) + TW_TIE; k++) {
            if (is_only_on(pair[k], TW_FROM) && is_only_on(pair[!k], TW_TO)) {
                pair[k]->vertex[TW_TO] = pair[!k]->vertex[TW_TO];
                pair[!k]->vertex[TW_TO] = TW_NONE;
            }
        }
    }
}

static tw_vec entry_point(const entry *at, const tw_measured_ring loops[2], tw_end end) {
    return at->vertex[end] != TW_NONE ? loops[end].ring.points[at->vertex[end]]
                                      : tw_measured_at(&loops[end], at->anchor.along[end]);
}

bool tw_merge_loops(const tw_measured_ring loops[2], const tw_alignment *fit,
                    tw_correspondence *map, tw_error *error) {
    entry *entries = tw_array_create(
        loops[TW_FROM].ring.count + loops[TW_TO].ring.count + fit->pin_count, sizeof *entries);
    if (!entries) {
        return tw_fail_memory(error);
    }
    size_t count = list_entries(loops, fit, entries);
    if (fit->pin_count > 0) {
        count = add_pins(fit, loops[TW_FROM].ring.closed, entries, count);
    }
    join_neighbours(entries, count, fit->is_exact ? FARTHEST_JOINED / 10 : FARTHEST_JOINED);
    size_t index = 0;
    while (entries[index].vertex[TW_FROM] != 0) {
        index++;
    }
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++, index = tw_next(index, count)) {
        const entry *at = &entries[index];
        if (at->pinned || at->vertex[TW_FROM] != TW_NONE || at->vertex[TW_TO] != TW_NONE) {
            ok = tw_correspondence_add(map, entry_point(at, loops, TW_FROM),
                                       entry_point(at, loops, TW_TO), error);
        }
    }
    free(entries);
    return ok;
}
