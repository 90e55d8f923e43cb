// Real over estimated time and memory, for every route in openapi.json and documents of several
// kinds. The daemon picks a lane and reserves memory by the estimate, so a ratio far above 1 is a
// fault. Usage: estimates.js [PATTERN], which lists each case whose route and name it matches.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { executable, root } from '../support/daemon.js';
import { documents } from './support/documents.js';
import { median } from './support/figures.js';

// Less than these never decides where a job runs, or whether it fits.
const MIN = { seconds: 0.002, bytes: 2e6 };
// Outside these a case is listed: the daemon allows twice the time, and no more memory.
const FAIR = { seconds: [1 / 10, 2], bytes: [1 / 10, 1] };
// A step cannot give way, or stop, between its polls for cancellation.
const FAIR_GAP_SECONDS = 0.1;

const build = dirname(executable);
execFileSync('ninja', ['-C', build, 'tests/bench/time_job']);
const folder = mkdtempSync(join(tmpdir(), 'tweend-'));
const pattern = process.argv[2] && new RegExp(process.argv[2]);
const { paths } = JSON.parse(readFileSync(`${root}static/openapi.json`, 'utf8'));

function measure(route, document) {
  const file = join(folder, 'request');
  writeFileSync(file, typeof document === 'string' ? document : JSON.stringify(document));
  const { status, stdout, stderr } = spawnSync(`${build}/tests/bench/time_job`, [route, file], {
    encoding: 'utf8',
  });
  if (status === null) throw new Error(`${route} crashed`);
  return status === 0
    ? stdout
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line))
    : stderr.trim();
}

const ratio = (step, unit) =>
  Math.max(step.real[unit], MIN[unit]) / Math.max(step.estimated[unit], MIN[unit]);
const describe = ({ seconds, bytes }) =>
  `${(1e3 * seconds).toFixed(1)} ms, ${(bytes / 1e6).toFixed(1)} MB`;

// Preparing is estimated at its worst for the document's size, so it may well take far less.
const isFair = (step, preparing) =>
  step.gap <= FAIR_GAP_SECONDS &&
  Object.entries(FAIR).every(
    ([unit, [low, high]]) => ratio(step, unit) <= high && (preparing || ratio(step, unit) >= low),
  );

function summary(steps) {
  const spread = (unit) => {
    const ratios = steps.map((step) => ratio(step, unit));
    return [Math.min(...ratios), median(ratios), Math.max(...ratios)]
      .map((r) => r.toFixed(2))
      .join('  ');
  };
  return {
    cases: steps.length,
    'time: least, median, most': spread('seconds'),
    memory: spread('bytes'),
  };
}

const steps = { preparing: [] };
for (const route of Object.keys(paths).filter((path) => paths[path].post)) {
  const resource = /^\/v1\/(\w+)/.exec(route)[1];
  for (const [name, document] of Object.entries(documents[resource])) {
    const label = `${route} ${name}`;
    if (pattern && !pattern.test(label)) continue;
    const result = measure(route, document);
    if (typeof result === 'string') {
      if (!route.endsWith('.geojson')) console.log(`${label}: refused: ${result}`); // not on the Earth
      continue;
    }
    result.forEach((step, index) => {
      const preparing = index === 0;
      if (preparing && route.includes('.') && !pattern) return; // much the same for each format
      (steps[preparing ? 'preparing' : route] ??= []).push(step);
      if (isFair(step, preparing) && (preparing || !pattern)) return;
      console.log(
        `${label}${preparing ? ', preparing' : ''}: estimated ${describe(step.estimated)};`,
        `took ${describe(step.real)}; longest gap ${(1e3 * step.gap).toFixed(0)} ms`,
      );
    });
  }
}
rmSync(folder, { recursive: true });
steps['all runs'] = Object.values(steps).slice(1).flat();
console.table(Object.fromEntries(Object.entries(steps).map(([name, all]) => [name, summary(all)])));
