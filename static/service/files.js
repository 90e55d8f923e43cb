// Files are read by the service, which answers with the plain document that they amount to.
import { note } from '../editor/notices.js';
import { Problem, request } from './client.js';

/** @import { JsonObject } from '../lib/json.js' */

/**
 * Shows the service's notes on what it left out or mended.
 * @param {[field: string, value: Blob | string][]} parts
 * @returns {Promise<{document: JsonObject, notes: string[], tracks?: (string | null)[]}>}
 * @throws {Problem}
 */
export async function readOnService(parts) {
  const form = new FormData();
  for (const [field, value] of parts) form.append(field, value);
  const response = await request('/v1/document', form).catch((error) =>
    Promise.reject(Problem.from(error)),
  );
  const answer = await response.json();
  note('file', answer.notes);
  return answer;
}
