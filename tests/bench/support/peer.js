// The service that someone would otherwise write: Fastify with a worker for each core, three.js for
// the curve and Skia for the picture. It takes a free port, and tells its parent which.
import cluster from 'node:cluster';
import { availableParallelism } from 'node:os';
import { createCanvas, Path2D } from '@napi-rs/canvas';
import Fastify from 'fastify';
import { CatmullRomCurve3, Vector3 } from 'three';

/** @typedef {{path: number[][], speed: number, steps?: number, time?: number}} Motion */

const [WIDTH, HEIGHT, MARGIN, GHOSTS] = [800, 600, 50, 6];

/** @param {Motion} motion */
const curveOf = ({ path }) =>
  new CatmullRomCurve3(
    path.map(([x, y]) => new Vector3(x, y, 0)),
    false,
    'catmullrom',
    0.5,
  );

/** @param {Motion} motion */
function timeline(motion) {
  const { speed, steps = 1 } = motion;
  const curve = curveOf(motion);
  const length = curve.getLength();
  const [point, tangent] = [new Vector3(), new Vector3()];
  const poses = [];
  for (let i = 0, before = 0; i <= steps; i++) {
    const s = (length * i) / steps;
    const parameter = curve.getUtoTmapping(i / steps);
    curve.getPoint(parameter, point);
    curve.getTangent(parameter, tangent);
    const angle = Math.atan2(tangent.y, tangent.x);
    const curvature = i > 0 ? ((angle - before) * steps) / length : 0;
    const heading = (angle * 180) / Math.PI;
    poses.push({
      t: s / speed,
      x: point.x,
      y: point.y,
      s,
      heading,
      speed,
      acceleration: 0,
      curvature,
    });
    before = angle;
  }
  return { length, duration: length / speed, arrived: true, poses };
}

/** The same marks as tweend's picture, with the same car. @param {Motion} motion @param {any} car */
function picture(motion, car) {
  const curve = curveOf(motion);
  const line = curve.getPoints(20 * (motion.path.length - 1));
  const [xs, ys] = [line.map(({ x }) => x), line.map(({ y }) => y)];
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  const scale = Math.min(
    (WIDTH - 2 * MARGIN) / (Math.max(...xs) - left),
    (HEIGHT - 2 * MARGIN) / (Math.max(...ys) - top),
  );
  /** @param {{x: number, y: number}} point @returns {[number, number]} */
  const place = ({ x, y }) => [MARGIN + (x - left) * scale, MARGIN + (y - top) * scale];

  const canvas = createCanvas(WIDTH, HEIGHT);
  const pen = canvas.getContext('2d');
  Object.assign(pen, { fillStyle: 'white', strokeStyle: '#2f6bed', lineWidth: 3 });
  pen.fillRect(0, 0, WIDTH, HEIGHT);
  pen.beginPath();
  for (const point of line) pen.lineTo(...place(point));
  pen.stroke();
  for (const point of curve.points) {
    pen.beginPath();
    pen.arc(...place(point), 4, 0, 2 * Math.PI);
    pen.fill();
    pen.stroke();
  }
  const fractions =
    motion.time === undefined
      ? Array.from({ length: GHOSTS + 1 }, (_, i) => i / GHOSTS)
      : [(motion.time * motion.speed) / curve.getLength()];
  for (const fraction of fractions) {
    const tangent = curve.getTangentAt(fraction);
    pen.save();
    pen.translate(...place(curve.getPointAt(fraction)));
    pen.rotate(Math.atan2(tangent.y, tangent.x));
    pen.scale(car.size / car.length, car.size / car.length);
    for (const { outline, fill, opacity } of car.parts) {
      pen.globalAlpha = opacity * (fraction === fractions.at(-1) ? 1 : 0.4);
      pen.fillStyle = fill === 'paint' ? car.color : fill;
      pen.fill(outline);
    }
    pen.restore();
  }
  return canvas.encodeSync('png');
}

if (cluster.isPrimary) {
  let waiting = availableParallelism();
  for (let i = waiting; i > 0; i--) cluster.fork();
  cluster.on('listening', (_, { port }) => --waiting === 0 && process.send?.(port));
  process.on('disconnect', () => {
    for (const worker of Object.values(cluster.workers ?? {})) worker?.process.kill();
  });
} else {
  const car = JSON.parse(process.argv[2]);
  for (const part of car.parts) part.outline = new Path2D(part.d);
  await Fastify()
    .post('/v1/motion', async ({ body }) => timeline(body))
    .post('/v1/motion.png', async ({ body }, reply) =>
      reply.type('image/png').send(picture(body, car)),
    )
    .listen({ host: '127.0.0.1', port: 0 });
}
