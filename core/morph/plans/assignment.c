/* The Hungarian method with shortest augmenting paths (Kuhn 1955; Jonker and Volgenant 1987), in
 * cubic time, and sequence alignment by dynamic programming (Needleman and Wunsch 1970). */
#include "morph/plans/assignment.h"

typedef struct column {
    double potential, slack;
    size_t row, previous;
    bool reached;
} column;

bool tw_assignment_init(tw_workspace *work, size_t first_count, size_t second_count,
                        tw_assignment *out) {
    size_t *partners = tw_workspace_array(work, first_count + second_count, sizeof *partners);
    double *gains = tw_workspace_array(work, first_count * second_count, sizeof *gains);
    if (!partners || !gains) {
        return false;
    }
    for (size_t i = 0; i < first_count + second_count; i++) {
        partners[i] = TW_NONE;
    }
    *out = (tw_assignment){{first_count, second_count}, gains, {partners, partners + first_count}};
    return true;
}

static double gain_of(const tw_assignment *self, size_t first, size_t second) {
    return first < self->counts[0] && second < self->counts[1]
               ? tw_max(self->gains[first * self->counts[1] + second], 0)
               : 0;
}

static void pair_up(tw_assignment *self, size_t first, size_t second) {
    if (gain_of(self, first, second) > 0) {
        self->partners[0][first] = second;
        self->partners[1][second] = first;
    }
}

/* The last column holds the row that is to be placed. */
static void augment(const tw_assignment *self, column *columns, size_t count, double *potentials) {
    size_t at = count;
    while (columns[at].row != TW_NONE) {
        size_t row = columns[at].row;
        size_t nearest = TW_NONE;
        columns[at].reached = true;
        for (size_t k = 0; k < count; k++) {
            double slack = -gain_of(self, row, k) - potentials[row] - columns[k].potential;
            if (!columns[k].reached && slack < columns[k].slack - TW_TIE) {
                columns[k].slack = slack;
                columns[k].previous = at;
            }
            if (!columns[k].reached &&
                (nearest == TW_NONE || columns[k].slack < columns[nearest].slack - TW_TIE)) {
                nearest = k;
            }
        }
        double step = columns[nearest].slack;
        for (size_t k = 0; k <= count; k++) {
            if (columns[k].reached) {
                potentials[columns[k].row] += step;
                columns[k].potential -= step;
            }
            columns[k].slack -= step;
        }
        at = nearest;
    }
    for (; at != count; at = columns[at].previous) {
        columns[at].row = columns[columns[at].previous].row;
    }
}

bool tw_assign_best(tw_workspace *work, tw_assignment *assignment) {
    size_t rows = assignment->counts[0];
    size_t count = rows > assignment->counts[1] ? rows : assignment->counts[1];
    column *columns = tw_workspace_array(work, count + 1, sizeof *columns);
    double *potentials = tw_workspace_array(work, rows, sizeof *potentials);
    if (!columns || !potentials) {
        return false;
    }
    for (size_t k = 0; k < count; k++) {
        columns[k].row = TW_NONE;
    }
    for (size_t row = 0; row < rows; row++) {
        for (size_t k = 0; k <= count; k++) {
            columns[k].slack = INFINITY;
            columns[k].previous = count;
            columns[k].reached = false;
        }
        columns[count].row = row;
        augment(assignment, columns, count, potentials);
        if (!tw_workspace_spend(work, count * count / 16)) {
            return false;
        }
    }
    for (size_t k = 0; k < count; k++) {
        pair_up(assignment, columns[k].row, k);
    }
    return true;
}

bool tw_assign_in_order(tw_workspace *work, tw_assignment *assignment) {
    size_t rows = assignment->counts[0];
    size_t width = assignment->counts[1] + 1;
    double *best = tw_workspace_array(work, (rows + 1) * width, sizeof *best);
    if (!best) {
        return false;
    }
    for (size_t i = rows; i-- > 0;) {
        for (size_t k = width - 1; k-- > 0;) {
            double *cell = &best[i * width + k];
            *cell =
                tw_max(cell[width + 1] + gain_of(assignment, i, k), tw_max(cell[width], cell[1]));
        }
    }
    for (size_t i = 0, k = 0; i < rows && k + 1 < width;) {
        const double *cell = &best[i * width + k];
        double gain = gain_of(assignment, i, k);
        if (gain > 0 && cell[width + 1] + gain >= *cell - TW_TIE) {
            pair_up(assignment, i++, k++);
        } else if (cell[width] >= cell[1]) {
            i++;
        } else {
            k++;
        }
    }
    return true;
}

double tw_box_travel(tw_box a, tw_box b) {
    return tw_hypot(tw_vec_distance(a.min, b.min), tw_vec_distance(a.max, b.max)) / sqrt(2);
}
