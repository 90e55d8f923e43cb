import { readFileSync } from 'node:fs';
import { checked, client } from '../api/contract.js';

export const sample = (name) => readFileSync(new URL(`samples/${name}`, import.meta.url), 'utf8');

// A Buffer is sent as a file; a list repeats its name.
export function formOf(parts) {
  const form = new FormData();
  for (const [name, values] of Object.entries(parts)) {
    for (const value of [values].flat()) {
      form.append(name, Buffer.isBuffer(value) ? new Blob([value]) : value);
    }
  }
  return form;
}

export function fileClient(daemon) {
  const { ask, refusal } = client(daemon);
  return {
    ask,
    refusal,
    // The plain document's fields and its path's, side by side with the notes.
    read: async (body, query = '') => {
      const { document, notes } = await ask(`/v1/document?${query}`, body);
      return { ...document, ...document.path, notes };
    },
    refuse: async (body, query = '', status = 422) =>
      (await refusal(`/v1/document?${query}`, body, status)).detail,
    submit: async (route, parts) => checked(await daemon.post(route, '', { body: formOf(parts) })),
  };
}

// Each fix is [lon, lat] or [lon, lat, time], with the time as seconds or as text.
export const gpxPoints = (fixes, tag = 'trkpt') =>
  fixes
    .map(([lon, lat, time]) => {
      const text = typeof time === 'number' ? new Date(1.7e12 + 1000 * time).toISOString() : time;
      return `<${tag} lat="${lat}" lon="${lon}">${text ? `<time>${text}</time>` : ''}</${tag}>`;
    })
    .join('\n');

export const gpxTrack = (name, ...segments) =>
  `<trk><name>${name}</name>${segments.map((s) => `<trkseg>${gpxPoints(s)}</trkseg>`).join('')}</trk>`;

export const gpxFile = (...parts) =>
  `<?xml version="1.0"?>\n<gpx version="1.1" xmlns="http://www.topografix.com/GPX/1/1">\n${parts.join('\n')}\n</gpx>\n`;
