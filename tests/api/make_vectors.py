"""Computes the expected values in vectors/ at 30 digits, from the mathematics alone.

    python3 tests/api/make_vectors.py            checks the files, and fails if a value differs
    python3 tests/api/make_vectors.py --write    rewrites them

Each vector's request and the pointers in its "expect" are the input. To add one, write it with
null values and run --write. Needs mpmath (python3-mpmath).
"""

import json
import sys
from functools import cached_property
from pathlib import Path

from mpmath import mp, mpc, mpf

mp.dps = 30
# A stored value is a double. Near 0, what is left of the 30 digits decides its last bits.
RELATIVE_TOLERANCE, ABSOLUTE_TOLERANCE = 4e-16, 1e-20


def points_of(pairs):
    return [mpc(x, y) for x, y in pairs]


def bezier(controls, t):
    """De Casteljau's algorithm."""
    while len(controls) > 1:
        controls = [(1 - t) * a + t * b for a, b in zip(controls, controls[1:])]
    return controls[0]


def solve(function, slope, goal):
    """The t in [0, 1] at which a rising function reaches the goal: Newton's method in a bracket."""
    low, high, t = mpf(0), mpf(1), mpf(0.5)
    if goal <= 0:
        return low
    if goal >= function(high) * (1 - mpf(1e-27)):
        return high
    while abs(excess := function(t) - goal) > 1e-27 * goal:
        low, high = (low, t) if excess > 0 else (t, high)
        guess = t - excess / slope(t) if slope(t) else low
        t = guess if low < guess < high else (low + high) / 2
    return t


class Segment:
    """A Bézier curve in the complex plane."""

    def __init__(self, controls):
        self.controls = controls
        self.hodograph = [(len(controls) - 1) * (b - a) for a, b in zip(controls, controls[1:])]

    def speed(self, t):
        return abs(bezier(self.hodograph, t))

    @cached_property
    def cuts(self):
        """Where x or y turns back. Every cusp is among these, so the speed is smooth between."""
        grid = mp.linspace(0, 1, 98)
        found = {mpf(0), mpf(1)}
        for part in (mp.re, mp.im):
            values = [part(z) for z in self.hodograph]
            for a, b in zip(grid, grid[1:]):
                if bezier(values, a) * bezier(values, b) < 0:
                    found.add(mp.findroot(lambda t: bezier(values, t), (a, b), solver="anderson"))
        return sorted(found)

    @cached_property
    def distances(self):
        pieces = [mp.quad(self.speed, ends) for ends in zip(self.cuts, self.cuts[1:])]
        return [mp.fsum(pieces[:i]) for i in range(len(self.cuts))]

    def distance(self, t):
        i = max(i for i, cut in enumerate(self.cuts) if cut <= t)
        return self.distances[i] + mp.quad(self.speed, [self.cuts[i], t])

    def sample(self, t):
        point = bezier(self.controls, t)
        heading = mp.degrees(mp.arg(bezier(self.hodograph, t)))
        return {"x": point.real, "y": point.imag, "heading": heading}


def segments_of(path):
    points = points_of(path["points"])
    if path["type"] == "bezier":
        return [Segment(points)]
    # A cardinal spline. An end point stands in for the neighbour that it lacks.
    p = [points[-1], *points, *points[:2]] if path.get("closed") else [points[0], *points, points[-1]]
    third = mpf(path["tension"]) / 3
    return [
        Segment([b, b + third * (c - a), c - third * (d - b), c])
        for a, b, c, d in zip(p, p[1:], p[2:], p[3:])
    ]


def length_of(segments):
    return mp.fsum(segment.distances[-1] for segment in segments)


def sample_at(segments, s):
    left = s
    for segment in segments:
        if left <= segment.distances[-1] or segment is segments[-1]:
            return {**segment.sample(solve(segment.distance, segment.speed, left)), "s": s}
        left -= segment.distances[-1]


def fractions(steps):
    return [mpf(i) / steps for i in range(steps + 1)]


def path_answer(request):
    segments = segments_of(request["path"])
    length = length_of(segments)
    if "grain" in request:
        samples = [segment.sample(t) for segment in segments for t in fractions(request["grain"])[:-1]]
        return {"length": length, "samples": [*samples, segments[-1].sample(1)]}
    return {
        "length": length,
        "samples": [sample_at(segments, u * length) for u in fractions(request["steps"])],
    }


def motion_answer(request):
    segments = segments_of(request["path"])
    length = length_of(segments)
    speed, acceleration = mpf(request["speed"]), mpf(request["acceleration"])
    end_speed_squared = speed**2 + 2 * acceleration * length
    arrived = end_speed_squared >= 0
    duration = 2 * length / (speed + mp.sqrt(end_speed_squared)) if arrived else -speed / acceleration
    times = [u * duration for u in fractions(request["steps"])]
    poses = [
        {**sample_at(segments, (speed + acceleration * t / 2) * t), "t": t, "speed": speed + acceleration * t}
        for t in times
    ]
    return {"length": length, "duration": duration, "arrived": arrived, "poses": poses}


def easing_answer(request):
    x1, y1, x2, y2 = map(mpf, request["easing"].removeprefix("cubic-bezier(")[:-1].split(","))
    along = Segment([0, x1, x2, 1])
    parameters = [solve(lambda t: bezier(along.controls, t), along.speed, mpf(str(x))) for x in request["at"]]
    return {"samples": [{"y": bezier([0, y1, y2, 1], t)} for t in parameters]}


def blend_edge(a, b, turn, u):
    """Length and angle each blend linearly. Clockwise is toward +y."""
    angle = mp.arg(b / a)
    if turn == "cw" and angle < 0:
        angle += 2 * mp.pi
    if turn == "ccw" and angle > 0:
        angle -= 2 * mp.pi
    return ((1 - u) * abs(a) + u * abs(b)) * mp.expj(mp.arg(a) + u * angle)


def morph_answer(request):
    first, second = map(points_of, request["keyframes"])
    frames = []
    for u in fractions(request["steps"]):
        ring = [(1 - u) * a + u * b for a, b in zip(first, second)]
        if request["method"] == "vector":
            for i in range(1, len(ring)):
                edges = first[i] - first[i - 1], second[i] - second[i - 1]
                ring[i] = ring[i - 1] + blend_edge(*edges, request["turn"], u)
        frames.append({"rings": [[[z.real, z.imag] for z in ring]]})
    return {"frames": frames}


ANSWERS = {
    "/v1/path": path_answer,
    "/v1/motion": motion_answer,
    "/v1/easing": easing_answer,
    "/v1/morph": morph_answer,
}


def look_up(node, pointer):
    for key in pointer.split("/")[1:]:
        node = len(node) if key == "#" else node[int(key) if key.isdigit() else key]
    return node if isinstance(node, int) else float(node)


def update(vector):
    """Puts the computed values in the vector, and returns how many differed."""
    answer = ANSWERS[vector["route"]](vector["request"])
    differing = 0
    for pointer, stored in vector["expect"].items():
        value = look_up(answer, pointer)
        if stored is None or abs(value - stored) > RELATIVE_TOLERANCE * abs(value) + ABSOLUTE_TOLERANCE:
            print(f"{vector['name']}: {pointer} is {value!r}, not {stored!r}")
            vector["expect"][pointer] = value
            differing += 1
    return differing


def main():
    write = sys.argv[1:] == ["--write"]
    differing = 0
    for file in sorted(Path(__file__).with_name("vectors").glob("*.json")):
        vectors = json.loads(file.read_text())
        differing += sum(map(update, vectors))
        print(f"{file.name}: {sum(len(vector['expect']) for vector in vectors)} values")
        if write:
            file.write_text("[\n" + ",\n".join(map(json.dumps, vectors)) + "\n]\n")
    return 1 if differing and not write else 0


if __name__ == "__main__":
    sys.exit(main())
