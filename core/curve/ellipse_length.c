/* With radii a ≥ b and m = (a/b)² − 1, the speed at angle φ from the end of the longer axis is
 * b·Δ(φ), where Δ(φ) = √(1 + m·sin²φ). Its integral is an elliptic integral of the second kind.
 *
 * The difference of two such integrals would cancel on a short arc. Legendre's addition theorem
 * turns it into one integral, which Carlson's symmetric forms give (Carlson, "Numerical computation
 * of real or complex elliptic integrals", 1995). Within a quadrant, every term is positive. */
#include "curve/ellipse_length.h"

/* Of b/a. It keeps m² finite, and a thinner ellipse is no shorter to within rounding. */
#define MIN_RATIO 1e-50
/* Of the mean of Carlson's arguments. The series then leave out about the sixth power of this. */
#define MAX_SPREAD 4e-3
/* Each brings the arguments nearer. Those of the thinnest ellipse need 12. */
#define MAX_DUPLICATIONS 32

/* R_F(x, y, 1) + weight·R_D(x, y, 1), for 0 ≤ x ≤ 1 ≤ y. Both take the same duplications. */
static double carlson(double x, double y, double weight) {
    double z = 1;
    double scale = 1;
    double sum = 0;
    for (int i = 0; i < MAX_DUPLICATIONS && y - x > MAX_SPREAD * z; i++) {
        double root_x = sqrt(x);
        double root_y = sqrt(y);
        double root_z = sqrt(z);
        double lambda = root_x * root_y + root_z * (root_x + root_y);
        sum += scale / (root_z * (z + lambda));
        scale /= 4;
        x = (x + lambda) / 4;
        y = (y + lambda) / 4;
        z = (z + lambda) / 4;
    }
    double inverse = 3 / (x + y + z);
    double dx = 1 - x * inverse;
    double dy = 1 - y * inverse;
    double dz = -(dx + dy);
    double e2 = dx * dy - dz * dz;
    double e3 = dx * dy * dz;
    double first = (1 - e2 / 10 + e3 / 14 + e2 * e2 / 24 - 3 * e2 * e3 / 44) * sqrt(inverse);

    inverse = 5 / (x + y + 3 * z);
    dx = 1 - x * inverse;
    dy = 1 - y * inverse;
    dz = -(dx + dy) / 3;
    e2 = dx * dy - 6 * dz * dz;
    e3 = (3 * dx * dy - 8 * dz * dz) * dz;
    double e4 = 3 * (dx * dy - dz * dz) * dz * dz;
    double e5 = dx * dy * dz * dz * dz;
    double series =
        1 - 3 * e2 / 14 + e3 / 6 + 9 * e2 * e2 / 88 - 3 * e4 / 22 - 9 * e2 * e3 / 52 + 3 * e5 / 26;
    return first + weight * (3 * sum + scale * series * inverse * sqrt(inverse));
}

/* The integral of Δ over `width` from `start`, both within the first quadrant. */
static double within_quadrant(double m, double start, double width) {
    tw_vec from = tw_vec_from_angle(start);
    tw_vec turn = tw_vec_from_angle(width);
    tw_vec to = tw_vec_rotate(from, turn);
    to.x = tw_max(to.x, 0);
    double delta_from = sqrt(1 + m * from.y * from.y);
    double delta_to = sqrt(1 + m * to.y * to.y);
    double sines = from.y * to.y;
    double weights[] = {to.y * from.x, from.y * to.x};
    double below = weights[0] * delta_from + weights[1] * delta_to;
    if (!(below > 0)) {
        return 0;
    }
    double sine = turn.y * (weights[0] + weights[1]) / below;
    double cosine = (from.x * to.x + sines * delta_from * delta_to) / (1 + m * sines * sines);
    double excess = m * sine * sine;
    return sine * (carlson(cosine * cosine, 1 + excess, excess / 3) + m * sines);
}

double tw_ellipse_length(const tw_ellipse_arc *arc, double t0, double t1) {
    double first = tw_vec_length(arc->major);
    double second = tw_vec_length(arc->minor);
    double longer = tw_max(first, second);
    if (!(longer > 0)) {
        return 0;
    }
    double ratio = tw_max(tw_min(first, second) / longer, MIN_RATIO);
    double m = (1 - ratio) * (1 + ratio) / (ratio * ratio);

    double angle = arc->start + tw_min(arc->sweep * t0, arc->sweep * t1);
    double quadrants = floor(angle / (TW_PI / 2));
    angle = tw_clamp(angle - quadrants * (TW_PI / 2), 0, TW_PI / 2);
    bool rising = (fmod(quadrants, 2) == 0) == (first >= second); /* the speed, in this quadrant */
    double sum = 0;
    for (double left = fabs(arc->sweep * (t1 - t0)); left > 0; rising = !rising) {
        double width = tw_min(left, TW_PI / 2 - angle);
        sum += within_quadrant(m, rising ? angle : TW_PI / 2 - angle - width, width);
        left -= width;
        angle = 0;
    }
    return copysign(longer * ratio * sum, t1 - t0);
}
