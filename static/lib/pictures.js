// PNG and JPEG files, as the browser decodes them.
import { toBase64 } from './files.js';

/** Pixels along a side. A larger picture is reduced, to fit in a request and in autosave. */
const MAX_SIDE = 2048;
/** A larger PNG becomes a JPEG, for the same reason. */
const MAX_BYTES = 1e6;
const JPEG_QUALITY = 0.85;

/**
 * @param {Blob} file @returns {Promise<string | undefined>} its media type, if it is a PNG or JPEG
 */
export async function pictureType(file) {
  const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  if (first === 0x89 && second === 0x50) return 'image/png';
  return first === 0xff && second === 0xd8 ? 'image/jpeg' : undefined;
}

/** @param {ImageBitmap} bitmap @param {number} width @param {number} height */
function toJpeg(bitmap, width, height) {
  const canvas = /** @type {OffscreenCanvasRenderingContext2D} */ (
    new OffscreenCanvas(width, height).getContext('2d')
  );
  canvas.fillStyle = 'white';
  canvas.fillRect(0, 0, width, height);
  canvas.imageSmoothingQuality = 'high';
  canvas.drawImage(bitmap, 0, 0, width, height);
  return canvas.canvas.convertToBlob({ type: 'image/jpeg', quality: JPEG_QUALITY });
}

/**
 * A JPEG is always drawn afresh, which turns it as its Exif data says.
 * @param {Blob} file
 * @returns {Promise<{uri: string, size: number[], reduced?: number[]}>} `size` is the file's own
 */
export async function readPicture(file) {
  const bitmap = await createImageBitmap(file).catch(() => {
    throw new Error('The picture is damaged, or too large for this browser.');
  });
  const size = [bitmap.width, bitmap.height];
  const scale = Math.min(MAX_SIDE / Math.max(...size), 1);
  const [width, height] = size.map((side) => Math.max(Math.round(side * scale), 1));
  const kept = (await pictureType(file)) === 'image/png' && scale === 1 && file.size <= MAX_BYTES;
  const blob = kept ? file : await toJpeg(bitmap, width, height);
  const base64 = toBase64(new Uint8Array(await blob.arrayBuffer()));
  const uri = `data:image/${kept ? 'png' : 'jpeg'};base64,${base64}`;
  return { uri, size, reduced: scale < 1 ? [width, height] : undefined };
}

/** In pixels, upright. Rejects if it is no picture. @param {string} uri */
export async function pictureSize(uri) {
  const image = new Image();
  image.src = uri;
  await image.decode();
  return [image.naturalWidth, image.naturalHeight];
}
