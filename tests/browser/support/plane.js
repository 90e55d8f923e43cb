// The geometry that expected values are worked out with.

export const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

export const between = (a, b, u) => a.map((value, axis) => value + (b[axis] - value) * u);

export const shifted = ([x, y], dx, dy) => [x + dx, y + dy];

export const gaps = (points) => points.slice(1).map((point, i) => distance(points[i], point));

export const area = (ring) =>
  Math.abs(
    ring.reduce((sum, [x, y], i) => sum + ring.at(i - 1)[0] * y - ring.at(i - 1)[1] * x, 0),
  ) / 2;

// Points written as "0,0 100,0", which keeps a test's document on one line.
export const points = (text) => text.split(' ').map((pair) => pair.split(',').map(Number));
