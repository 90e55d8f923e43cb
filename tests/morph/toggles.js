// Toggles on a 24 × 24 canvas, drawn for these tests. A width of 0 means filled.
const ring = (x, y, r) => `M${x - r} ${y}a${r} ${r} 0 0 1 ${2 * r} 0a${r} ${r} 0 0 1 ${-2 * r} 0Z`;
const BODY = 'M5 11H19V21H5Z';
const SPEAKER = 'M2 9H6L11 4V20L6 15H2Z';
const rays = Array.from({ length: 8 }, (_, i) => {
  const [x, y] = [Math.cos((i * Math.PI) / 4), Math.sin((i * Math.PI) / 4)];
  return `M${12 + 8 * x} ${12 + 8 * y}l${2 * x} ${2 * y}`;
}).join('');

export const TOGGLES = [
  ['play, pause', 0, 'M6 3.5 21 12 6 20.5Z', 'M5 4h5v16H5ZM14 4h5v16h-5Z'],
  ['menu, close', 2, 'M3.5 6h17M3.5 12h17M3.5 18h17', 'M5.5 5.5l13 13M18.5 5.5l-13 13'],
  ['plus, cross', 2, 'M3 12H21M12 3V21', 'M5.5 5.5l13 13M18.5 5.5l-13 13'],
  ['lock, open', 2, `${BODY}M8 11V7a4 4 0 0 1 8 0V11`, `${BODY}M8 11V7a4 4 0 0 1 7.46-2`],
  [
    'loud, mute',
    2,
    `${SPEAKER}M15 9Q17 12 15 15M19 6Q23 12 19 18`,
    `${SPEAKER}M16 9l6 6M22 9l-6 6`,
  ],
  ['box, struck out', 0, 'M4 4H20V20H4Z', 'M7.5 4H20V16.5ZM3 2 22 21l-1.5 1.5L18 20H4V6L1.5 3.5Z'],
  ['sun, moon', 2, ring(12, 12, 4) + rays, 'M11 3A9 9 0 1 0 21 13 7.2 7.2 0 0 1 11 3Z'],
  ['quarter, most', 0, 'M12 12V2A10 10 0 0 1 22 12Z', 'M12 12V2A10 10 0 1 1 3.34 7Z'],
].map(([name, width, from, to]) => ({
  name,
  from,
  to,
  stroke_width: width,
  fill_rule: 'nonzero',
  box: [0, 0, 24, 24],
}));
