// Samples at equal distances along a Cardinal spline: libtween against lib2geom's
// arc_length_parametrization. Each side starts from the points, builds its curve, samples it and
// frees it. They take turns, and a time is the least CPU time of all rounds. Errors are the
// greatest against quadrature in long double. Usage: sampling SAMPLES X Y X Y...
#include <2geom/bezier-curve.h>
#include <2geom/sbasis-geometric.h>
#include <tween.h>

#include <algorithm>
#include <array>
#include <complex>
#include <cstdio>
#include <ctime>
#include <stdexcept>
#include <vector>

namespace {

constexpr int ROUNDS = 100;
constexpr int TUNING_ROUNDS = 5;
constexpr double DEGREES = 180 / M_PI;

using Points = std::vector<tw_vec>;
using Samples = std::vector<tw_sample>;
using Exact = std::complex<long double>;
using Cubic = std::array<Exact, 4>;

// At a tension of 0.5, with each end as its own neighbour.
Cubic cubic_of(const Points &points, size_t i) {
    auto at = [&](size_t k) { return Exact(points[k].x, points[k].y); };
    Exact before = at(i > 0 ? i - 1 : 0), after = at(std::min(i + 2, points.size() - 1));
    return {at(i), at(i) + (at(i + 1) - before) / 6.0L, at(i + 1) - (after - at(i)) / 6.0L,
            at(i + 1)};
}

namespace reference {

// For each cubic. At its tightest, lib2geom agrees with the result to 1e-12.
constexpr int PANELS = 1024;

Exact velocity(const Cubic &c, long double t) {
    return 3.0L * ((1 - t) * (1 - t) * (c[1] - c[0]) + 2 * t * (1 - t) * (c[2] - c[1]) +
                   t * t * (c[3] - c[2]));
}

// Three-point Gauss-Legendre.
long double length(const Cubic &c, long double from, long double to) {
    long double middle = (from + to) / 2, half = (to - from) / 2, side = half * sqrtl(0.6L);
    return half / 9 *
           (5 * abs(velocity(c, middle - side)) + 8 * abs(velocity(c, middle)) +
            5 * abs(velocity(c, middle + side)));
}

tw_sample sample_at(const Cubic &c, long double t) {
    long double u = 1 - t;
    Exact at = u * u * u * c[0] + 3 * u * u * t * c[1] + 3 * u * t * t * c[2] + t * t * t * c[3];
    Exact v = velocity(c, t);
    Exact a = 6.0L * (u * (c[2] - 2.0L * c[1] + c[0]) + t * (c[3] - 2.0L * c[2] + c[1]));
    return {double(at.real()), double(at.imag()), 0, double(arg(v) * DEGREES),
            double((conj(v) * a).imag() / powl(abs(v), 3))};
}

Samples samples(const Points &points, size_t count) {
    std::vector<long double> starts{0};
    for (size_t i = 0; i < (points.size() - 1) * PANELS; i++) {
        long double t = i % PANELS / (long double)PANELS;
        starts.push_back(starts.back() +
                         length(cubic_of(points, i / PANELS), t, t + 1.0L / PANELS));
    }
    Samples out;
    for (size_t i = 0; i < count; i++) {
        long double s = starts.back() * i / (count - 1);
        size_t panel = std::upper_bound(starts.begin(), starts.end() - 1, s) - starts.begin() - 1;
        Cubic c = cubic_of(points, panel / PANELS);
        long double from = panel % PANELS / (long double)PANELS, t = from;
        for (int step = 0; step < 8; step++) {
            t += (s - starts[panel] - length(c, from, t)) / abs(velocity(c, t));
        }
        out.push_back(sample_at(c, t));
    }
    return out;
}

} // namespace reference

// The arrays are the caller's, and are reused from round to round.
struct Work {
    Points points;
    std::vector<double> distances;
    Points positions;
    Samples samples;
    bool whole; // headings and curvatures too

    void space(double length) {
        double step = length / double(distances.size() - 1);
        for (int i = 0; i < int(distances.size()); i++) {
            distances[i] = step * i;
        }
        distances.back() = length;
    }
};

void with_libtween(Work &work) {
    tw_error error;
    tw_path *path = tw_path_cardinal(work.points.data(), work.points.size(), 0.5, false, &error);
    work.space(path ? tw_path_length(path) : 0);
    const double *at = work.distances.data();
    size_t count = work.distances.size();
    if (!path ||
        !(work.whole ? tw_path_samples(path, at, count, work.samples.data(), NULL, &error)
                     : tw_path_positions(path, at, count, work.positions.data(), NULL, &error))) {
        throw std::runtime_error(error.message);
    }
    tw_path_free(path);
}

// The distances are in order, so it walks along the pieces and is spared its binary search.
void with_lib2geom(Work &work, unsigned order, double tolerance) {
    Geom::Piecewise<Geom::D2<Geom::SBasis>> curve, tangent, normal;
    curve.push_cut(0);
    for (size_t i = 0; i + 1 < work.points.size(); i++) {
        Cubic c = cubic_of(work.points, i);
        auto at = [&](int k) { return Geom::Point(c[k].real(), c[k].imag()); };
        curve.push(Geom::CubicBezier(at(0), at(1), at(2), at(3)).toSBasis(), i + 1);
    }
    curve = Geom::arc_length_parametrization(curve, order, tolerance);
    if (work.whole) {
        tangent = derivative(curve);
        normal = derivative(tangent);
    }
    work.space(curve.cuts.back());
    for (size_t i = 0, piece = 0; i < work.distances.size(); i++) {
        double s = work.distances[i];
        while (piece + 1 < curve.size() && s >= curve.cuts[piece + 1]) {
            piece++;
        }
        double t = curve.segT(s, piece);
        Geom::Point at = curve[piece](t);
        if (work.whole) {
            Geom::Point v = tangent[piece](t), a = normal[piece](t);
            work.samples[i] = {at.x(), at.y(), s, std::atan2(v.y(), v.x()) * DEGREES,
                               v.x() * a.y() - v.y() * a.x()};
        } else {
            work.positions[i] = {at.x(), at.y()};
        }
    }
}

struct Errors {
    double place = 0, heading = 0, curvature = 0;
};

Errors errors_of(const Work &work, const Samples &exact) {
    Errors most;
    for (size_t i = 0; i < exact.size(); i++) {
        const tw_sample &got = work.samples[i];
        tw_vec at = work.whole ? tw_vec{got.x, got.y} : work.positions[i];
        most = {
            std::max(std::hypot(at.x - exact[i].x, at.y - exact[i].y), most.place),
            std::max(std::abs(std::remainder(got.heading - exact[i].heading, 360)), most.heading),
            std::max(std::abs(got.curvature - exact[i].curvature), most.curvature)};
    }
    return most;
}

double cpu_milliseconds() {
    timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

struct Side {
    const char *name;
    unsigned order = 0; // lib2geom's; 0 stands for libtween
    double tolerance = 0;
    double least = INFINITY;

    void run(Work &work) {
        double start = cpu_milliseconds();
        order > 0 ? with_lib2geom(work, order, tolerance) : with_libtween(work);
        least = std::min(least, cpu_milliseconds() - start);
    }
};

// lib2geom's quickest setting whose positions are within `error`.
Side tuned(const char *name, double error, Work &work, const Samples &exact) {
    Side best{name, 5, 1e-10};
    for (unsigned order = 3; order <= 8; order++) {
        for (int digits = 2; digits <= 10; digits++) {
            Side side{name, order, std::pow(10, -digits)};
            side.run(work);
            if (errors_of(work, exact).place <= error) {
                for (int round = 0; round < TUNING_ROUNDS; round++) {
                    side.run(work);
                }
                best = side.least < best.least ? side : best;
                break;
            }
        }
    }
    return {name, best.order, best.tolerance};
}

void compare(Work &work, const Samples &exact) {
    with_libtween(work);
    double ours = errors_of(work, exact).place, promised = 1e-9 * work.distances.back();
    Side sides[] = {{"libtween"},
                    tuned("lib2geom, to 1e-9 of the length", promised, work, exact),
                    tuned("lib2geom, as accurate", ours, work, exact),
                    {"lib2geom, by default", 3, 0.01}};
    for (int round = 0; round < ROUNDS; round++) {
        for (Side &side : sides) {
            side.run(work);
        }
    }
    std::printf("%zu %s of %zu cubics, %.0f long\n", exact.size(),
                work.whole ? "positions, headings and curvatures" : "positions",
                work.points.size() - 1, work.distances.back());
    for (Side &side : sides) {
        side.run(work);
        Errors errors = errors_of(work, exact);
        std::printf("  %-31s %6.3f ms %5.1fx  off by %.0e", side.name, side.least,
                    side.least / sides[0].least, errors.place);
        if (work.whole) {
            std::printf(", %.0e degrees, %.0e in curvature", errors.heading, errors.curvature);
        }
        if (side.order > 0) {
            std::printf("  (order %u, tolerance %g)", side.order, side.tolerance);
        }
        std::printf("\n");
    }
}

} // namespace

int main(int argc, char **argv) {
    long count = argc > 5 ? std::atol(argv[1]) : 0;
    if (count < 2) {
        std::fprintf(stderr, "usage: sampling SAMPLES X Y X Y..., with 2 samples or more\n");
        return 2;
    }
    Work work{{}, std::vector<double>(count), Points(count), Samples(count), false};
    for (int i = 2; i + 1 < argc; i += 2) {
        work.points.push_back({std::atof(argv[i]), std::atof(argv[i + 1])});
    }
    Samples exact = reference::samples(work.points, count);
    for (bool whole : {false, true}) {
        work.whole = whole;
        compare(work, exact);
    }
}
