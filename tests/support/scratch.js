import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after } from 'node:test';

// An empty folder that goes when the file's tests end.
export function useScratch() {
  const folder = mkdtempSync(join(tmpdir(), 'tweend-'));
  after(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
