import { readFileSync } from 'node:fs';
import { root } from './daemon.js';

// The fenced blocks of a Markdown file, as { language, code }.
export const codeBlocks = (file) =>
  [...readFileSync(root + file, 'utf8').matchAll(/^```(\w*)\n(.*?)^```$/gms)].map(
    ([, language, code]) => ({ language, code }),
  );
