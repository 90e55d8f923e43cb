// Our elementary functions against libm's: their time, and how many results change when glibc is
// told that the processor cannot fuse a multiply and an add.
import { program } from './support/programs.js';

const run = program('elementary');
const [fused, plain] = ['', '-AVX2,-FMA,-FMA4'].map((hidden) =>
  run([], { env: { GLIBC_TUNABLES: `glibc.cpu.hwcaps=${hidden}` }, maxBuffer: 1 << 24 }),
);

const table = {};
fused.forEach((row, i) => {
  const changed = (side) => row[side].bytes.filter((byte, k) => byte !== plain[i][side].bytes[k]);
  table[row.name] = {
    'time over libm': +(row.ours.time / row.libm.time).toFixed(1),
    results: row.ours.bytes.length,
    'changed, ours': changed('ours').length,
    'changed, libm': changed('libm').length,
  };
});
console.table(table);
