// One table, as people and programs save it.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useDaemon } from '../support/daemon.js';
import { seeded } from '../support/random.js';
import { fileClient } from './support.js';

const daemon = await useDaemon();
const { read, refuse } = fileClient(daemon);

const pairs = (...numbers) => numbers.flatMap((x, i) => (i % 2 ? [] : [[x, numbers[i + 1]]]));
const points = pairs(5, 0, 1250.5, -20.25, 300, 7);
const plain = 'x,y\n5,0\n1250.5,-20.25\n300,7\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');

const spellings = {
  'no header': '5,0\n1250.5,-20.25\n300,7',
  'semicolons and decimal commas': 'x;y\n5;0\n1250,5;-20,25\n300;7\n',
  'the same with no header': '5;0\n1250,5;-20,25\n300;7\n',
  'spaces and decimal commas': '5 0\n1250,5 -20,25\n300 7\n',
  'quoted decimal commas': 'x,y\n5,0\n"1250,5","-20,25"\n300,7\n',
  'aligned columns with units':
    '  x (m)\t y (m)\n      5\t     0\n 1250.5  -20.25\n    300       7\n',
  'a Markdown table': '```\n| x | y |\n|---|---|\n| 5 | 0 |\n| 1250.5 | -20.25 |\n| 300 | 7 |\n```',
  'thousands commas': 'x,y\n5,0\n"1,250.5",-20.25\n300,7\n',
  'thousands points': 'x;y\n5;0\n1.250,5;-20,25\n300;7\n',
  'thousands spaces and a typographic minus': 'x;y\n5;0\n1\u00a0250,5;−20,25\n300;7\n',
  exponents: 'x,y\n+5.,0e0\n1.2505E+03,-2025e-2\n3e2,7.0\n',
  'CR, CR LF and blank rows': 'x,y\r5,0\r\n\r\n ,\n1250.5,-20.25\n\n300,7\r,,\r',
  'a header in the last comment':
    '# x and y, "as surveyed\n# s_m; y_m; x_m\n0;0;5\n1;-20.25;1250.5\n2;7;300',
  'a comment that only mentions x and y': '# y and x in metres\n5 0\n1250.5 -20.25\n# pit\n300 7\n',
  'titles, and details that look like data': `Survey, May\norigin,47.2,8.5\n\n${plain}`,
  'a section’s name': `[Track]\n${plain}`,
  'a row of units': 'X,Y\n[mm],[mm]\n5,0\n1250.5,-20.25\n300,7\n',
  'quoted text': 'name,"y",x\n"a, ""b""",0,5\n"two\nlines",-20.25,1250.5\n5" pipe,7,300\n',
  'an index column': ',x,y\n0,5,0\n1,1250.5,-20.25\n2,300,7\n',
  'row numbers that R leaves unnamed': '"y" "x"\n"1" 0 5\n"2" -20.25 1250.5\n"3" 7 300\n',
  'the best of several names': 'vel_x,vel_y,posY,posX\n1,1,0,5\n1,2,-20.25,1250.5\n1,3,7,300\n',
  'names that only look like angles': 'Lat G,Long G,x,y\n1,1,5,0\n1,2,1250.5,-20.25\n1,3,300,7\n',
  'numbers in a text column': 'x,y,n\n5,0,1;2;3;4;5\n1250.5,-20.25,1;2;3;4;5\n300,7,1;2;3;4;5\n',
  'a separator that Excel is told': 'sep=:\nx:y\n5:0\n1250.5:-20.25\n300:7\n',
  'a byte-order mark': `\ufeff${plain}`,
  'UTF-16 with tabs': utf16(`\ufeff${plain.replaceAll(',', '\t')}`),
  'UTF-16BE with no mark': utf16(plain).swap16(),
  'Windows-1252': Buffer.from('Stra\xdfe,x,y\n\x80,5,0\n\xe9,1250.5,-20.25\nb,300,7\n', 'latin1'),
};
for (const [name, file] of Object.entries(spellings)) {
  test(name, async () => {
    const { path, notes } = await read(file);
    assert.deepEqual({ path, notes }, { path: { type: 'track', points }, notes: [] });
  });
}

test('any table comes back exactly, whatever its dialect', async () => {
  const random = seeded(12);
  for (let round = 0; round < 150; round++) {
    const separator = random.pick([',', ';', '\t', '|', ' ', '; ', ', ']);
    const comma = !separator.includes(',') && random() < 0.5;
    const decimals = random.pick([0, 1, 2, 4, 9]);
    const number = () => Number(random(-3000, 3000).toFixed(decimals)) + 0;
    const rows = Array.from({ length: random(2, 9) }, (_, i) => ({
      n: i,
      x: number(),
      y: number(),
      z: number(),
    }));
    const names = ['n', 'x', 'y', 'z']
      .map((name) => [random(), name])
      .sort()
      .map(([, name]) => name);
    const quote = random.pick(['', '"']);
    const cell = (value) => quote + `${value}`.replace('.', comma ? ',' : '.') + quote;
    const file = [names, ...rows.map((row) => names.map((name) => row[name]))]
      .map((row) => row.map(cell).join(separator))
      .join(random.pick(['\n', '\r\n', '\r']));
    assert.deepEqual(
      (await read(file)).points,
      rows.map(({ x, y }) => [x, y]),
      file,
    );
  }
});

test('a guess, and whatever is left out, gets a note', async () => {
  const cases = [
    ['0,5,0\n1,1250.5,-20.25\n2,300,7\n', /Columns 1 and 2/],
    [',0,1\n0,5,0\n1,1250.5,-20.25\n2,300,7\n', /Columns 1 "0" and 2 "1"/],
    ['5,0,1\n1250.5,-20.25,1\n300,7,1\n', /Columns 0 and 1/],
    [`1,1\n2,2\n${plain}`, /2 rows of numbers above/],
    [plain.replace('x,y', 'a,b'), /0 "a" and 1 "b"/],
    [plain.replace('x,y', 'nose_x,nose_y'), /"nose_x"/],
    [plain.replace('x,y', 'x_km,y_m'), /different units/],
    ['x,y\nNaN,1\n5,0\n1250.5,-20.25\n#DIV/0!,2\n3,\n300,7\n', /3 rows .* line 2/],
    ['n,x,y\na,5,0\nb,1250.5,-20.25\nc,300,7\nTotal,1555.5,-13.25\n', /1 row .* line 5/],
    ['x,y,n\n5,0,a\n1250.5,-20.25,"b\n9,9,c"\n300,7,d\n', /Lines 3 to 4/],
  ];
  for (const [file, note] of cases) {
    const found = await read(file);
    assert.deepEqual(found.points, points, file);
    assert.match(found.notes.join(), note);
  }
  assert.match((await read('47.2,8.5\n47.21,8.52\n')).notes[0], /degrees.*path\.columns/);
});

test('what is ambiguous or broken is refused, with the cause and the field that settles it', async () => {
  const cases = [
    ['x,y\n"1,250",3\n980,4\n', /line 2.*1250 or 1\.25.*path\.decimal/],
    ['x;y\n1.250;3\n980;4\n', /line 2.*1\.25 or 1250.*path\.decimal/],
    ['x;y\n1.5;3.5\n2,5;4.5\n', /line 3.*2,5.*path\.decimal/],
    ['x,y\n1,5,2,5\n3,5,4,5\n', /Line 2 .* 4 cells.*quotes/],
    ['x y z\n1 2 3\n4 5\n', /Line 3 .* 2 cells/],
    ['a,b,c\n9,2,3\n4,5,6\n', /path\.columns.*0 "a", 1 "b", 2 "c"/],
    ['0.5,2,3\n0.7,5,1\n0.9,3,3\n', /path\.columns.*no header/],
    ['x,z\n1,2\n3,4\n', /no column for y.*path\.columns\.y/],
    [
      'left_x,left_y,right_x,right_y\n1,2,3,4\n5,6,7,8\n',
      /"left_x" and 2 "right_x".*path\.columns\.x/,
    ],
    ['x,1,2,3\ny,4,5,7\n', /a row for "x"/],
    ['x,y\n1,2\n(3),4\n', /line 3.*"\(3\)"/],
    ['x,y\n1,2\n３,4\n', /line 3.*"３"/],
    ['x,y\n1,2\n1e999,4\n', /line 3/],
    ['x,y\n1,2\n"3,4\n5,6\n', /quote .* line 3/],
    [`"Monza\n${plain}`, /quote .* line 1/],
    [',0,1\n0,a\n', /no row with two numbers/],
    ['x,y\n', /no row with numbers/],
    ['x,y\n1,2\n1,2\n', /two different points/],
    ['lat,lon\n122,37\n123,38\n', /Line 2.*swapped/],
    ['Dear all,\nthe route follows.\n', /no row with two numbers/],
  ];
  for (const [file, detail] of cases) assert.match(await refuse(file), detail);
});

test('path.columns and path.decimal settle it', async () => {
  const file = 'a,Höhe (m),c,d\n0,9,2,3\n4,5,6,7\n';
  const named = await read(file, 'path.columns={"x":"höhe","y":3,"time":"A"}');
  assert.deepEqual([named.points, named.times, named.notes], [pairs(9, 3, 5, 7), [0, 4], []]);
  const legacy = await read(
    Buffer.from(file, 'latin1'),
    'path.columns.lat=Höhe&path.columns.lon=c',
  );
  assert.deepEqual([legacy.points, legacy.lonlat], [pairs(2, 9, 6, 5), true]);
  assert.deepEqual((await read(plain, 'path.columns.x=y&path.columns.y=x')).points[2], [7, 300]);
  assert.deepEqual((await read(plain, 'path.columns.x=1&path.columns.y=0')).points[2], [7, 300]);
  assert.equal((await read('x;y\n1.250;3\n980;4\n', 'path.decimal=comma')).points[0][0], 1250);
  assert.equal((await read('x;y\n1.250;3\n980;4\n', 'path.decimal=point')).points[0][0], 1.25);
  for (const [query, detail] of [
    ['path.columns.x=east', /"east".*no such column.*0 "a"/],
    ['path.columns.x=4&path.columns.y=0', /has 4 columns/],
    ['path.columns.x=0&path.columns.y=a', /both coordinates/],
    ['path.columns.x=0&path.columns.lat=1', /one pair/],
    ['path.columns.z=0', /"z" is not a field/],
    ['path.columns.x=-1', /index from 0/],
    ['path.select=0', /does not apply to a CSV/],
  ]) {
    assert.match(await refuse(file, query), detail);
  }
});

test('angles are read in any of their usual forms', async () => {
  for (const file of [
    'Latitude (deg),Longitude (deg)\n-33.5,-70.25\n1.125,2\n',
    'lng;lat\n-70,25;-33,5\n2;1,125\n',
    "lat,lon\n33°30'S,70° 15' 0\" W\nN 1.125,2°E\n",
    'LATITUDE,N/S,LONGITUDE,E/W\n33.5,S,70.25,W\n1.125,N,2,E\n',
    'latitudeE7,longitudeE7\n-335000000,-702500000\n11250000,20000000\n',
    'x,y,lon,lat\n0,0,289.75,-33.5\n5,5,2,1.125\n',
  ]) {
    const found = await read(file);
    const rounded = found.points.map((point) => point.map((value) => Number(value.toFixed(9))));
    assert.deepEqual([rounded, found.lonlat], [pairs(-70.25, -33.5, 2, 1.125), true], file);
  }
});

test('eastings and northings have y up', async () => {
  const file = 'Northing,Easting\n5,1\n6,2\n';
  assert.deepEqual((await read(file)).points, pairs(1, 5, 2, 6));
  assert.deepEqual([(await read(file)).y_up, (await read(file, 'y_up=false')).y_up], [true, false]);
});

const timed = (name, ...times) =>
  `${name},x,y\n${times.map((t, i) => `${t},${i},${i * i}`).join('\n')}`;

test('times are read in any of their usual forms', async () => {
  const cases = [
    ['t', 10, 11.5, 100],
    ['time_ms', 0, 1500, 90000],
    ['Time (min)', 0, 0.025, 1.5],
    ['timestamp', 1700000000.1, 1700000001.6, 1700000090.1],
    ['timestamp', 1700000000100, 1700000001600, 1700000090100],
    ['%time', '1700000000100000000', '1700000001600000000', '1700000090100000000'],
    ['time', '2024-03-31T01:59:00+01:00', '2024-03-31 00:59:01.5Z', '2024-03-31T03:00:30+02:00'],
    ['recorded', '2024-05-17 09:30:00', '2024-05-17 09:30:01.5', '2024-05-17 09:31:30'],
    ['time', '23:59:00', '23:59:01.5', '0:00:30'],
    ['time', '11:59:00 AM', '11:59:01.5 AM', '12:00:30 PM'],
    ['time', '59:00.0', '59:01.5', '00:30.0'],
    ['date', '01/02/2024 10:00', '01/02/2024 10:00:01.5', '01/02/2024 10:01:30'],
    ['date', '12/02/2024 23:59', '12/02/2024 23:59:01.5', '13/02/2024 00:00:30'],
    ['date', '2/12/24 11:59 PM', '2/12/24 11:59:01.5 PM', '2/13/24 12:00:30 AM'],
    ['date', '01.02.2024 23:59', '01.02.2024 23:59:01.5', '02.02.2024 00:00:30'],
    ['date', '29 Feb 2024 23:59', '"February 29, 2024 23:59:01.5"', '01-Mar-24 00:00:30'],
    ['time,date', '23:59:00,2024-02-29', '23:59:01.5,2024-02-29', '00:00:30,2024-03-01'],
    ['time', 45356.5, 45356.5000173611, 45356.5010416667],
  ];
  for (const [name, ...times] of cases) {
    assert.deepEqual((await read(timed(name, ...times))).times, [0, 1.5, 90], times.join());
  }
  const receiver = await read(timed('utc', 95957, 95958, 95959, 100000, 100001));
  assert.deepEqual(receiver.times, [0, 1, 2, 3, 4]);
});

test('a time that cannot be told is refused, but only if it is needed', async () => {
  const ambiguous = timed('date', '01/02/2024 10:00', '02/02/2024 10:00');
  assert.match(await refuse(ambiguous), /line 3.*day or the month.*path\.columns\.time/);
  assert.match(await refuse(timed('t', 1, '2 s')), /Line 3.*"2 s"/);
  assert.equal((await read(ambiguous, 'speed=1')).times, undefined);
  assert.equal((await read(ambiguous, 'path.columns.time=false')).times, undefined);
  assert.equal((await read(timed('T (°C)', 20, 19, 21))).times, undefined);
});

test('rows that are newest first are turned round', async () => {
  const found = await read('t,x,y,subpath\n9,5,5,0\n7,4,4,0\n4,3,3,0\n3,2,2,1\n1,1,1,1\n');
  assert.deepEqual(found.points, pairs(1, 1, 2, 2, 3, 3, 4, 4, 5, 5));
  assert.deepEqual([found.times, found.breaks], [[0, 2, 3, 6, 8], [2]]);
  assert.match(found.notes[0], /last to first/);
});

test('our own output reads back, with its times and subpaths', async () => {
  const motion = await daemon.bytes('/v1/motion.csv', { path: 'M0 0H30V10', speed: 10, steps: 4 });
  const found = await read(motion);
  assert.deepEqual(found.points, pairs(0, 0, 10, 0, 20, 0, 30, 0, 30, 10));
  assert.deepEqual([found.times, found.notes], [[0, 1, 2, 3, 4], []]);
  const path = await daemon.bytes('/v1/path.csv', { path: 'M0 0H8M0 5H8', grain: 2 });
  assert.deepEqual((await read(path)).breaks, [3]);
});
