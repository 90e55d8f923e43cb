// libtween against lib2geom, in process: see library/sampling.cpp. Usage: library.js [SAMPLES].
import { execFileSync } from 'node:child_process';
import { dirname } from 'node:path';
import { executable, root } from '../support/daemon.js';
import { road } from './support/figures.js';

const build = dirname(executable);
const program = `${build}/bench-library`;
const peer = execFileSync('pkg-config', ['--cflags', '--libs', '2geom'], { encoding: 'utf8' });
execFileSync(
  'c++',
  [
    ...['-std=c++17', '-O3', '-DNDEBUG', `${root}tests/bench/library/sampling.cpp`, '-o', program],
    ...[`-I${root}core`, `-L${build}/core`, `-Wl,-rpath,${build}/core`, '-ltween'],
    ...peer.trim().split(/\s+/),
  ],
  { stdio: 'inherit' },
);
execFileSync(program, [process.argv[2] ?? '10000', ...road(20).flat().map(String)], {
  stdio: 'inherit',
});
