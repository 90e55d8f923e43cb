/* Where acceleration is linear in distance, s'' = a + gradient·s: harmonic motion if the gradient
 * is negative, and hyperbolic if it is positive. The forms below hold through a gradient of 0. */
#include "timing/laws/optimal/phases.h"

#include "base/array.h"

#include <float.h>

void tw_phases_add(tw_phases *phases, tw_phase phase, double duration) {
    tw_phase *items = phases->failed ? NULL
                                     : tw_array_grow(phases->items, &phases->capacity,
                                                     phases->count + 1, sizeof *items);
    phases->failed = !items;
    if (items) {
        phase.t = phases->duration;
        phase.start.s = phases->count > 0 ? tw_max(phase.start.s, items[phases->count - 1].start.s)
                                          : phase.start.s;
        items[phases->count++] = phase;
        phases->items = items;
        phases->duration += duration;
    }
}

/* sinh(√z)/√z, which is sin(√−z)/√−z below 0. */
static double sinhc_of_root(double z) {
    double root = sqrt(fabs(z));
    return root == 0 ? 1 : (z > 0 ? tw_sinh(root) : tw_sin(root)) / root;
}

tw_progress tw_phase_at(const tw_phase *phase, double elapsed) {
    double t = elapsed;
    double speed = phase->start.speed;
    double acceleration = phase->start.acceleration;
    if (phase->gradient == 0) {
        return (tw_progress){
            phase->start.s + t * (speed + t * (acceleration / 2 + t * phase->jerk / 6)),
            speed + t * (acceleration + t * phase->jerk / 2), acceleration + t * phase->jerk};
    }
    double z = phase->gradient * t * t;
    double first = t * sinhc_of_root(z);
    double half = t * sinhc_of_root(z / 4);
    double second = half * half / 2;
    double distance = speed * first + acceleration * second;
    return (tw_progress){phase->start.s + distance,
                         speed + speed * phase->gradient * second + acceleration * first,
                         acceleration + phase->gradient * distance};
}

double tw_phase_duration(double length, double speed0, double speed1, double gradient) {
    double half = length / (speed0 + speed1);
    double x = sqrt(fabs(gradient)) * half;
    return 2 * half *
           (x == 0 ? 1 : (gradient > 0 ? tw_atanh(tw_min(x, 1 - DBL_EPSILON)) : tw_atan(x)) / x);
}
