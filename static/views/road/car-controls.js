// The controls for the car.
import { formatNumbers, parseNumbers } from '../../controls/text-inputs.js';
import { capitalised } from '../../lib/dom.js';
import { svg } from '../../lib/svg-vdom.js';
import { defaultOf } from '../../service/description.js';
import { colorControl } from '../common.js';
import { carData, carNameOf, carOf, carPicture, loadCar, modelsOf } from './cars.js';
import { isDriven } from './drive.js';

/** @import { Section } from '../../controls/types.js' */

const NO_CAR = svg('svg', { viewBox: '0 0 56 36' }, [
  svg('rect', { class: 'absent', x: 6, y: 7, width: 44, height: 22, rx: 8 }),
]);

/** @type {Section[]} */
export const carSections = [
  {
    title: 'Car',
    when: ({ state }) => isDriven(state),
    controls: [
      {
        kind: 'choice',
        label: 'Model',
        look: 'tiles unlabelled',
        field: '/doc/style/car',
        get: carNameOf,
        options: (context) => [
          ...modelsOf(context).map((model) => ({
            value: model.name,
            label: capitalised(model.name),
            picture: carPicture(model),
          })),
          { value: 'none', label: 'None', picture: NO_CAR },
        ],
      },
      colorControl('Paint', '/doc/style/car_color', (context) => carOf(context)?.color),
      {
        kind: 'number',
        label: 'Size',
        unit: 'px',
        field: '/doc/style/car_size',
        fallback: (context) => carOf(context)?.size,
        range: [10, 160],
        step: 1,
      },
    ],
  },
  {
    title: 'Your own car',
    folded: true,
    when: ({ state }) => isDriven(state),
    controls: [
      {
        kind: 'file',
        label: 'PNG or SVG file',
        icon: 'open',
        field: '/doc/style/car',
        accept: '.png,.svg,image/png,image/svg+xml',
        load: loadCar,
      },
      {
        kind: 'text',
        label: 'Outline',
        field: '/doc/style/car',
        fallback: 'M0 0L30 10L0 20Z',
        get: ({ state }) => carData(state),
      },
      {
        kind: 'number',
        label: 'Angle',
        unit: '°',
        field: '/doc/style/car_angle',
        fallback: defaultOf('Style', 'car_angle'),
        range: [-180, 180],
        step: 5,
      },
      {
        kind: 'text',
        label: 'Anchor',
        field: '/doc/style/car_anchor',
        fallback: formatNumbers(defaultOf('Style', 'car_anchor')),
        parse: parseNumbers,
        format: formatNumbers,
      },
    ],
  },
];
