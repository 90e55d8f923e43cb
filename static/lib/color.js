// CSS colours, as the browser reads them.

/** A document's colour if it is one, for an attribute. @param {unknown} value */
export const colorOf = (value) =>
  typeof value === 'string' && CSS.supports('color', value) ? value : undefined;

/** Red, green and blue of a colour laid over white. @param {string} color */
function channelsOf(color) {
  const canvas = /** @type {OffscreenCanvasRenderingContext2D} */ (
    new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true })
  );
  for (const coat of ['white', color]) {
    canvas.fillStyle = coat;
    canvas.fillRect(0, 0, 1, 1);
  }
  return [...canvas.getImageData(0, 0, 1, 1).data.slice(0, 3)];
}

/** As a colour input takes it. @param {string} color */
export const hexOf = (color) =>
  /^#[\da-f]{6}$/.test(color)
    ? color
    : `#${channelsOf(color)
        .map((value) => value.toString(16).padStart(2, '0'))
        .join('')}`;

/** By BT.709 luma, as the service judges a background. @param {unknown} color */
export function isDark(color) {
  const [red, green, blue] = colorOf(color) ? channelsOf(String(color)) : [255, 255, 255];
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue < 118;
}
