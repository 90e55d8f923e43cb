// The API reference, drawn from openapi.json.
import { byId, h } from '../lib/dom.js';
import { Problem, request } from '../service/client.js';
import { inline, prose } from './prose.js';
import { Schemas } from './schemas.js';
import { Spec } from './spec.js';
import { createTryIt } from './try-it.js';

/** @import { Route } from './spec.js' */

/** @param {string} path */
const anchorOf = (path) => `route${path.replace(/\W/g, '-')}`;

/** @param {string} title @param {Node | undefined} content */
const fold = (title, content, open = false) =>
  content && h('details', { open }, h('summary', {}, title), content);

/** @param {Spec} spec @param {Route['endpoints'][0]} endpoint */
function statusList(spec, { operation }) {
  const entries = Object.entries(operation.responses ?? {}).map(([status, node]) =>
    h(
      'div',
      { class: 'field' },
      h('dt', {}, h('code', {}, status)),
      h('dd', {}, ...inline(spec.resolve(node).description ?? '')),
    ),
  );
  return h('dl', { class: 'fields' }, ...entries);
}

/** @param {Spec} spec @param {Schemas} schemas @param {Route} route */
function routeSection(spec, schemas, { path, endpoints }) {
  const main = endpoints.find((endpoint) => endpoint.path === path) ?? endpoints[0];
  const { summary = '', description, requestBody, responses } = main.operation;
  const methods = [...new Set(endpoints.map(({ method }) => method))];
  const paths = [...new Set(endpoints.map((endpoint) => endpoint.path))];
  const suffixes = paths.filter((other) => other !== path).map((other) => other.slice(path.length));
  return h(
    'section',
    { id: anchorOf(path), class: 'route' },
    h(
      'h2',
      {},
      h('code', {}, path),
      ...methods.map((method) => h('span', { class: 'method' }, method)),
    ),
    h(
      'div',
      { class: 'about' },
      h('p', { class: 'lead' }, ...inline(summary)),
      ...prose(description),
      suffixes.length > 0 &&
        h('p', {}, ...inline(`Other formats, by suffix: \`${suffixes.join('` `')}\``)),
    ),
    createTryIt(paths, spec.examples(main)),
    h(
      'div',
      { class: 'parts' },
      fold('Request', schemas.fieldList(spec.content(requestBody).schema), true),
      fold('Answer', schemas.fieldList(spec.content(responses?.[200]).schema)),
      fold('Statuses', statusList(spec, main)),
    ),
  );
}

/** @param {Spec} spec */
function drawReference(spec) {
  const { routes } = spec;
  const { description, version } = spec.root.info;
  const schemas = new Schemas(spec);
  const sections = routes.map((route) => routeSection(spec, schemas, route));
  const types = [];
  // Setting out one schema may link to more, which this same loop then reaches.
  for (const name of schemas.linked) types.push(schemas.section(name));
  byId('reference').append(
    h(
      'section',
      { class: 'about' },
      h('h1', {}, 'API reference ', h('small', {}, version)),
      ...prose(description),
    ),
    ...sections,
    h('section', { id: 'types' }, h('h2', {}, 'Types'), ...types),
  );
  byId('contents').append(
    ...routes.map(({ path }) => h('a', { href: `#${anchorOf(path)}` }, path)),
    h('a', { href: '#types' }, 'Types'),
  );
  document.getElementById(location.hash.slice(1))?.scrollIntoView();
}

const answer = await request('/openapi.json')
  .then((response) => response.json())
  .catch(Problem.from);
if (answer instanceof Problem)
  byId('reference').append(h('p', { class: 'problem', role: 'alert' }, answer.message));
else drawReference(new Spec(answer));
document.body.ariaBusy = 'false';
