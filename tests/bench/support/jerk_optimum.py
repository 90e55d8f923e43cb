"""The least time from rest to rest under a jerk limit, by a method unlike the service's.

Reads JSON: a path's `length`, its `curvature` at equal distances, and `limits`. Prints the time.

Distance is a cubic B-spline over equal steps of time, so jerk is constant within a step. The
duration and the coefficients are found by sequential linear programming (HiGHS), in a trust region
that shrinks. The limits hold only at the steps, so the time can be a little too short.
"""

import json
import sys

import numpy as np
from scipy import sparse
from scipy.optimize import linprog

STEPS = 200
ROUNDS = 50
# The grip ellipse is a polygon with this many sides in each quadrant, 0.3% too wide at most.
SIDES = 10
# Of the duration: the cost of breaking a limit by its whole size.
PENALTY = 20

case = json.load(sys.stdin)
limits, length = case["limits"], case["length"]
up, down, jerk = limits["acceleration"], limits["braking"], limits["jerk"]
places = np.linspace(0, length, len(case["curvature"]))
load = np.abs(case["curvature"]) / limits["lateral"]

# The squared speed limit, with its steps turned into the slopes that any drive keeps under.
ceiling = 1 / np.maximum(load, limits["speed"] ** -2)
for zone in limits.get("zones", []):
    inside = (places >= zone["from"]) & (places <= zone["to"])
    ceiling[inside] = np.minimum(ceiling[inside], zone["speed"] ** 2)
ceiling = np.minimum.accumulate(ceiling - 2 * up * places) + 2 * up * places
ceiling = np.minimum.accumulate((ceiling + 2 * down * places)[::-1])[::-1] - 2 * down * places


def band(*row):
    return sparse.diags(row, range(len(row)), (STEPS + 4 - len(row), STEPS + 3), format="csr")


# From the coefficients to distance and its derivatives, for a duration of 1.
jerks = band(-1, 3, -3, 1) * STEPS**3
derivatives = [
    band(1, 4, 1) / 6,
    band(-1, 0, 1) * STEPS / 2,
    band(1, -2, 1) * STEPS**2,
    sparse.vstack([jerks, jerks[-1]]),
]


def excess(s, v, a, j):
    """How far each limit is broken at each step, as a fraction of it."""
    rows = [v / np.sqrt(np.interp(s, places, ceiling)), 1 - v, a / up, -a / down, j / jerk, -j / jerk]
    if limits.get("grip") == "ellipse":
        turning = v * v * np.interp(s, places, load)
        for angle in np.arange(1, SIDES) * np.pi / 2 / SIDES:
            rows += [np.cos(angle) * a / limit + np.sin(angle) * turning for limit in (up, -down)]
    return np.array(rows) - 1


def improve(coefficients, duration, reach):
    """One linear program, in the coefficients' changes, the duration's relative change and a slack."""
    maps = [matrix / duration**order for order, matrix in enumerate(derivatives)]
    state = [matrix @ coefficients for matrix in maps]
    now = excess(*state)
    by_coefficient, by_duration = 0, 0
    for order, matrix in enumerate(maps):
        step = reach * length / 10 if order == 0 else 1e-6
        moved = [[x + way * step * (k == order) for k, x in enumerate(state)] for way in (1, -1)]
        slope = (excess(*moved[0]) - excess(*moved[1])) / (2 * step)
        by_coefficient += sparse.diags(slope.ravel()) @ sparse.vstack([matrix] * len(now))
        by_duration -= order * (slope * state[order]).reshape(-1, 1)
    free = [(-reach * length, reach * length)] * (STEPS - 3)
    result = linprog(
        [0] * (STEPS + 3) + [1, PENALTY],
        sparse.hstack([by_coefficient, by_duration, -np.ones((now.size, 1))]),
        -now.ravel(),
        bounds=[(0, 0)] * 3 + free + [(0, 0)] * 3 + [(-2 * reach, 2 * reach), (0, None)],
    )
    return coefficients + result.x[:-2], duration * (1 + result.x[-2])


def worst(coefficients, duration):
    return excess(*(m @ coefficients / duration**order for order, m in enumerate(derivatives))).max()


# The first guess is the drive with no limit on jerk, blurred over the time that jerk needs.
speeds = np.sqrt(np.minimum(ceiling, 2 * np.minimum(up * places, down * (length - places))))
times = np.append(0, np.cumsum(2 * np.diff(places) / (speeds[:-1] + speeds[1:])))
blur = min(max(up, down) / jerk, np.sqrt(speeds.max() / jerk))
duration = times[-1] + blur
moments = np.arange(-2, STEPS + 1) / (STEPS - 2) * duration
coefficients = np.mean([np.interp(moments - lag, times, places) for lag in np.linspace(0, blur, 50)], 0)
for reach in np.geomspace(0.01, 1e-4, ROUNDS):
    coefficients, duration = improve(coefficients, duration, reach)
print(json.dumps({"duration": duration, "excess": worst(coefficients, duration)}))
