/* The named families, after Penner (2002). Each is defined as an ease-in; ease-out is
 * its point reflection, and ease-in-out is one of each at half size. As in other libraries, expo
 * and elastic jump by 0.001 at their flat end, so that they reach 0 and 1 exactly. */
#include "base/array.h"
#include "timing/easings/kind.h"

#define LN2 0.693147180559945309417

typedef tw_eased shape(double x, double setting);

static tw_eased power(double x, double exponent) {
    double lowest = tw_pow(x, exponent - 2);
    return (tw_eased){lowest * x * x, exponent * lowest * x, exponent * (exponent - 1) * lowest};
}

static tw_eased sine(double x, double rate) {
    return (tw_eased){1 - tw_cos(rate * x), rate * tw_sin(rate * x),
                      rate * rate * tw_cos(rate * x)};
}

static tw_eased exponential(double x, double doublings) {
    double y = tw_exp2(doublings * (x - 1));
    double rate = doublings * LN2;
    return (tw_eased){y, rate * y, rate * rate * y};
}

static tw_eased circle(double x, double radius) {
    double height = sqrt((radius - x) * (radius + x));
    return height > 0
               ? (tw_eased){radius - height, x / height, tw_pow(height, -3) * radius * radius}
               : (tw_eased){radius, INFINITY, INFINITY};
}

static tw_eased back(double x, double overshoot) {
    return (tw_eased){x * x * ((overshoot + 1) * x - overshoot),
                      x * (3 * (overshoot + 1) * x - 2 * overshoot),
                      6 * (overshoot + 1) * x - 2 * overshoot};
}

static tw_eased elastic(double x, double period) {
    tw_eased envelope = exponential(x, 10);
    double rate = 2 * TW_PI / period;
    tw_vec wave = tw_vec_from_angle(rate * (x - 1));
    return (tw_eased){envelope.y * wave.x, envelope.slope * wave.x - envelope.y * rate * wave.y,
                      (envelope.bend - envelope.y * rate * rate) * wave.x -
                          2 * envelope.slope * rate * wave.y};
}

/* Four parabolas of equal second derivative, each half as wide as the next. `span` is their total
 * width, in half-widths of the last. */
static tw_eased bounce(double x, double span) {
    double back_from_end = (1 - x) * span;
    double half_width = 1;
    double apex = 0;
    for (int i = 0; i < 3 && back_from_end > apex + half_width; i++) {
        apex += 1.5 * half_width;
        half_width /= 2;
    }
    double offset = back_from_end - apex;
    return (tw_eased){half_width * half_width - offset * offset, 2 * offset * span,
                      -2 * span * span};
}

typedef enum direction {
    IN,
    OUT,
    IN_OUT,
    DIRECTIONS
} direction;

typedef struct family {
    const char *names[DIRECTIONS];
    shape *shape;
    double setting, setting_in_out;
} family;

#define NAMES(name)                                                                                \
    { "ease-in-" name, "ease-out-" name, "ease-in-out-" name }

static const family families[] = {
    {NAMES("sine"), sine, TW_PI / 2, TW_PI / 2},
    {NAMES("quad"), power, 2, 2},
    {NAMES("cubic"), power, 3, 3},
    {NAMES("quart"), power, 4, 4},
    {NAMES("quint"), power, 5, 5},
    {NAMES("expo"), exponential, 10, 10},
    {NAMES("circ"), circle, 1, 1},
    {NAMES("back"), back, 1.70158, 1.70158 * 1.525},
    {NAMES("elastic"), elastic, 0.3, 0.45},
    {NAMES("bounce"), bounce, 2.75, 2.75},
};

typedef struct member {
    const family *family;
    direction direction;
} member;

static tw_eased member_at(const tw_easing *easing, double x) {
    const member *self = easing->data;
    double inside = tw_clamp(x, 0, 1);
    bool both = self->direction == IN_OUT;
    bool reflected = both ? inside > 0.5 : self->direction == OUT;
    double scale = both ? 2 : 1;
    double u = scale * (reflected ? 1 - inside : inside);
    tw_eased state =
        self->family->shape(u, both ? self->family->setting_in_out : self->family->setting);
    double y = (u == 0 || u == 1 ? u : state.y) / scale;
    state =
        (tw_eased){reflected ? 1 - y : y, state.slope, (reflected ? -scale : scale) * state.bend};
    return x == inside ? state : tw_eased_extend(state, x - inside);
}

static const tw_easing_kind member_kind = {member_at, tw_smooth_graph, tw_smooth_write_css};

const char *tw_family_name(size_t index) {
    return index < DIRECTIONS * TW_COUNT(families)
               ? families[index / DIRECTIONS].names[index % DIRECTIONS]
               : NULL;
}

tw_easing *tw_family_easing(size_t index, tw_error *error) {
    tw_easing *easing = tw_easing_create(&member_kind, sizeof(member), error);
    if (easing) {
        *(member *)easing->data =
            (member){&families[index / DIRECTIONS], (direction)(index % DIRECTIONS)};
    }
    /* The closest extrema, in ease-in-out-bounce, are 1/44 apart. */
    return tw_easing_find_extrema(easing, 100, error);
}
