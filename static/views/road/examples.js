// Roads to start from.

/** @type {import('../../editor/types.js').Example[]} */
// prettier-ignore
export const examples = [
  {
    title: 'Country road',
    doc: {
      path: [[40, 420], [130, 200], [270, 130], [370, 250], [410, 420], [550, 470], [660, 350], [660, 190], [800, 130]],
      speed: 120,
      acceleration: 40,
    },
    page: { dots: { grain: 6 } },
  },
  {
    title: 'Race track',
    doc: {
      path: {
        type: 'catmull-rom',
        closed: true,
        points: [[250, 470], [620, 470], [750, 400], [720, 150], [600, 110], [540, 290], [420, 310], [320, 130], [110, 130], [60, 380]],
      },
      limits: { speed: 500, acceleration: 220, braking: 400, lateral: 380 },
      style: { car: 'racer', color_by: 'speed' },
    },
  },
  {
    title: 'Bézier',
    doc: {
      path: { type: 'bezier', points: [[80, 460], [140, 100], [470, 70], [430, 480], [740, 200]] },
      duration: 6,
      easing: 'ease-in-out',
      style: { car: 'ball' },
    },
  },
  {
    title: 'Bus timetable',
    doc: {
      path: { type: 'polyline', radius: 60, points: [[60, 440], [300, 440], [300, 140], [540, 140], [540, 360], [760, 360]] },
      times: [0, 1.5, 3, 5.5, 6.5, 8],
      wheelbase: 40,
      style: { car: 'bus', stroke: '#0f9d8a' },
    },
  },
  {
    title: 'Figure of eight',
    doc: {
      path: 'M400 300L500 200A141.42 141.42 0 1 1 500 400L300 200A141.42 141.42 0 1 0 300 400Z',
      duration: 6,
      easing: 'ease-in-out-back',
      style: { car: 'sports', stroke: '#9256d9' },
    },
  },
];
