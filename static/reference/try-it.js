// An example that runs: pick one, change it, choose a format, and see what the service answers.
import { button } from '../lib/buttons.js';
import { copyText } from '../lib/clipboard.js';
import { h, messageOf } from '../lib/dom.js';
import { formatJson, parseDocument } from '../lib/json.js';
import { counted, formatBytes } from '../lib/numbers.js';
import { allowTokenDialog, Problem, send } from '../service/client.js';
import { curlCommand } from '../service/curl.js';

/** Of a long answer, the start says enough. */
const MAX_CHARACTERS = 6000;

/** @param {Blob} blob */
async function preview(blob) {
  if (blob.type.startsWith('image/')) {
    return h('img', { src: URL.createObjectURL(blob), alt: 'The picture that the service made' });
  }
  const raw = await blob.text();
  const text = blob.type.includes('json') ? formatJson(JSON.parse(raw)) : raw;
  const rest = text.length - MAX_CHARACTERS;
  const shown =
    rest > 0 ? `${text.slice(0, MAX_CHARACTERS)}\n… ${counted(rest, 'more character')}` : text;
  return h('pre', { tabindex: 0 }, shown);
}

/** @param {string} label @param {string[]} names @param {() => void} [onchange] */
const menu = (label, names, onchange) =>
  h(
    'select',
    { 'aria-label': label, hidden: names.length < 2, onchange },
    ...names.map((name) => h('option', {}, name)),
  );

/**
 * @param {string[]} paths one for each format
 * @param {{title: string, doc: unknown}[]} examples none for a GET
 */
export function createTryIt(paths, examples) {
  const hasBody = examples.length > 0;
  const body = h('textarea', {
    class: 'code',
    spellcheck: 'false',
    'aria-label': 'Request body',
    hidden: !hasBody,
  });
  const example = menu(
    'Example',
    examples.map(({ title }) => title),
    fill,
  );
  const path = menu('Format', paths);
  const status = h('p', { role: 'status' });
  const output = h('div', { class: 'output' });
  let job = new AbortController();

  function fill() {
    body.value = formatJson(examples[example.selectedIndex].doc);
    body.rows = Math.min(body.value.split('\n').length, 16);
  }

  /** @param {string} text @param {boolean} failed @param {Node[]} content */
  function show(text, failed, ...content) {
    URL.revokeObjectURL(output.querySelector('img')?.src ?? '');
    status.textContent = text;
    status.className = failed ? 'problem' : '';
    output.replaceChildren(...content);
  }

  async function run() {
    job.abort();
    const { signal } = (job = new AbortController());
    status.textContent = 'Running…';
    allowTokenDialog();
    try {
      const response = await send(
        path.value,
        hasBody ? { method: 'POST', body: body.value, signal } : { signal },
      );
      const blob = await response.blob();
      const content = await preview(blob);
      if (!signal.aborted)
        show(
          `${response.status} · ${blob.type} · ${formatBytes(blob.size)}`,
          !response.ok,
          content,
        );
    } catch (error) {
      if (!signal.aborted) show(Problem.from(error).message, true);
    }
  }

  async function copy() {
    try {
      const file = /\/(\w+\.(?!json)\w+)$/.exec(path.value)?.[1];
      const command = curlCommand(
        path.value,
        hasBody ? parseDocument(body.value) : undefined,
        file,
      );
      if (await copyText(command)) show('Copied.', false, h('pre', { tabindex: 0 }, command));
    } catch (error) {
      show(messageOf(error), true);
    }
  }

  if (hasBody) fill();
  const buttons = [
    button('Run', run, { icon: 'play', look: 'primary' }),
    button('Copy as curl', copy, { icon: 'copy' }),
  ];
  return h(
    'div',
    { class: 'try-it' },
    example,
    body,
    h('div', { class: 'buttons' }, ...buttons, path),
    status,
    output,
  );
}
