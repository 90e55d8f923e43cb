// A share link's fragment: "#z=" and a record, compressed by zlib, in unpadded base64url. The
// checksum in zlib tells a link that was cut short or altered. Browsers send no fragment to a
// server.
import { fromBase64, toBase64 } from '../lib/files.js';
import { Unreadable } from './record.js';

const PREFIX = '#z=';
/** Far above the service's usual body limit, and far below what a tiny link could inflate to. */
const MAX_BYTES = 64e6;

/** @param {string} record */
export async function packLink(record) {
  const stream = new Blob([record]).stream().pipeThrough(new CompressionStream('deflate'));
  const text = toBase64(new Uint8Array(await new Response(stream).arrayBuffer()));
  return PREFIX + text.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** @param {Uint8Array<ArrayBuffer>} bytes */
async function inflate(bytes) {
  const reader = new Blob([bytes])
    .stream()
    .pipeThrough(new DecompressionStream('deflate'))
    .getReader();
  const chunks = [];
  for (let size = 0; size <= MAX_BYTES;) {
    const { value } = await reader.read();
    if (!value) return new Blob(chunks).text();
    chunks.push(value);
    size += value.length;
  }
  throw new RangeError('The link holds too much.');
}

/** @param {string} fragment @returns {Promise<string>} the record @throws {Unreadable} */
export async function unpackLink(fragment) {
  if (!fragment.startsWith(PREFIX)) throw Unreadable.damaged();
  const text = fragment.slice(PREFIX.length).replaceAll('-', '+').replaceAll('_', '/');
  try {
    return await inflate(fromBase64(text));
  } catch {
    throw Unreadable.damaged();
  }
}
