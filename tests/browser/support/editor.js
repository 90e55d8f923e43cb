// Works the editor as a person does, and reads back what the browser has drawn.
import { readFile } from 'node:fs/promises';

/** Long enough for a sanitized daemon on a busy machine. */
export const PATIENCE_MS = 60_000;

// Runs in the page, until it has been idle for two frames running: a frame may change the layout,
// which the page learns of only afterwards.
export async function untilIdle(patience) {
  const deadline = Date.now() + patience;
  for (let idle = 0; idle < 2;) {
    if (Date.now() > deadline) throw new Error('The page is still busy.');
    await new Promise((resolve) => requestAnimationFrame(resolve));
    idle = document.body.ariaBusy === 'false' ? idle + 1 : 0;
  }
}

export class Editor {
  constructor(page) {
    this.page = page;
  }

  settle() {
    return this.page.evaluate(untilIdle, PATIENCE_MS);
  }

  async #settled(action) {
    await action;
    await this.settle();
  }

  visit(address) {
    return this.#settled(this.page.goto(address));
  }

  reload() {
    return this.#settled(this.page.reload());
  }

  control(role, name) {
    return this.page.getByRole(role, { name, exact: typeof name === 'string' }).last();
  }

  press(name) {
    return this.#settled(this.control('button', name).click());
  }

  key(name) {
    return this.#settled(this.page.keyboard.press(name));
  }

  setNumber(name, value) {
    return this.#settled(this.control('spinbutton', name).fill(String(value)));
  }

  setText(name, text) {
    return this.#settled(this.control('textbox', name).fill(text));
  }

  setSwitch(name, on) {
    return this.#settled(this.control('switch', name).setChecked(on));
  }

  select(name, label) {
    return this.#settled(this.control('combobox', name).selectOption({ label }));
  }

  choose(name) {
    return this.#settled(this.control('radio', name).check());
  }

  unfold(title) {
    return this.#settled(this.control('heading', title).click());
  }

  // To a fraction of the duration.
  scrub(fraction) {
    return this.#settled(
      this.control('slider', 'Playhead').fill(String(Math.round(fraction * 1000))),
    );
  }

  click([x, y], options) {
    return this.#settled(this.page.mouse.click(x, y, options));
  }

  // The events carry one time, so that a busy machine cannot part the clicks.
  async doubleClick([x, y]) {
    const devtools = await this.page.context().newCDPSession(this.page);
    const event = { x, y, button: 'left', timestamp: Date.now() / 1000 };
    for (const clickCount of [1, 2]) {
      for (const type of ['mousePressed', 'mouseReleased']) {
        await devtools.send('Input.dispatchMouseEvent', { ...event, type, clickCount });
      }
    }
    await this.settle();
  }

  // `whileHeld` runs before the button is let go.
  async drag(from, to, whileHeld) {
    await this.page.mouse.move(...from);
    await this.page.mouse.down();
    await this.#settled(this.page.mouse.move(...to, { steps: 3 }));
    await whileHeld?.();
    await this.#settled(this.page.mouse.up());
  }

  async openFile(content, { name = 'document.json', button = 'Open' } = {}) {
    const [chooser] = await Promise.all([
      this.page.waitForEvent('filechooser'),
      this.control('button', button).click(),
    ]);
    await this.#settled(
      chooser.setFiles({
        name,
        mimeType: 'application/octet-stream',
        buffer: Buffer.from(content),
      }),
    );
  }

  dropFile(content, name = 'drawing.svg', at = undefined) {
    return this.dropFiles({ [name]: content }, at);
  }

  // Their contents by name, on a point of the window if one is given.
  async dropFiles(files, at) {
    const encoded = Object.entries(files).map(([name, content]) => [
      name,
      Buffer.from(content).toString('base64'),
    ]);
    const drop = ([list, point]) => {
      const dataTransfer = new DataTransfer();
      for (const [name, base64] of list) {
        dataTransfer.items.add(
          new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name),
        );
      }
      const [clientX, clientY] = point ?? [0, 0];
      const event = new DragEvent('drop', {
        dataTransfer,
        clientX,
        clientY,
        bubbles: true,
        cancelable: true,
      });
      document.elementFromPoint(clientX, clientY).dispatchEvent(event);
    };
    await this.#settled(this.page.evaluate(drop, [encoded, at]));
  }

  async paste(text) {
    await this.page.evaluate((words) => navigator.clipboard.writeText(words), text);
    await this.page.locator('#stage').focus();
    await this.#settled(this.page.keyboard.press('Control+v'));
  }

  async copied(name) {
    await this.page.evaluate(() => navigator.clipboard.writeText(''));
    await this.press(name);
    for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline;) {
      const text = await this.page.evaluate(() => navigator.clipboard.readText());
      if (text) return text;
    }
    throw new Error(`"${name}" copied nothing.`);
  }

  async downloaded(name) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), this.press(name)]);
    return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
  }

  // What Save writes.
  async document() {
    return JSON.parse((await this.downloaded('Save')).bytes);
  }

  readouts() {
    return this.page.$$eval('#readouts div', (items) =>
      Object.fromEntries(
        items.map(({ children: [name, value] }) => [name.innerText, value.innerText]),
      ),
    );
  }

  async readout(name) {
    return parseFloat((await this.readouts())[name].replaceAll(',', ''));
  }

  notices() {
    return this.page.locator('#notices').innerText();
  }

  // The message in the same row as a control.
  complaintAt(role, name) {
    return this.control(role, name).evaluate(
      (input) => input.closest('.row').querySelector('.problem').innerText,
    );
  }

  // A point of the window, by fractions of the stage's width and height.
  async spot(across, down) {
    const { x, y, width, height } = await this.page.locator('#stage').boundingBox();
    return [Math.round(x + across * width), Math.round(y + down * height)];
  }

  // The middles of elements on the stage, in the window.
  centres(selector) {
    return this.page.$$eval(`#stage ${selector}`, (elements) =>
      elements.map((element) => {
        const { x, y, width, height } = element.getBoundingClientRect();
        return [x + width / 2, y + height / 2];
      }),
    );
  }

  // Those whose label starts so, or all.
  handles(label) {
    return this.centres(label ? `.handle[aria-label^="${label}"] .knob` : '.knob');
  }

  // For each path: its length and bounds, and its points at fractions of that length, in the window.
  paths(selector, fractions = []) {
    return this.page.$$eval(
      `#stage ${selector}`,
      (paths, at) =>
        paths.map((path) => {
          const length = path.getTotalLength();
          const { x, y, width, height } = path.getBoundingClientRect();
          const points = (length > 0 ? at : []).map((fraction) => {
            const { x, y } = path.getPointAtLength(fraction * length);
            const point = new DOMPoint(x, y).matrixTransform(path.getScreenCTM());
            return [point.x, point.y];
          });
          return {
            length,
            points,
            box: [x, y, width, height],
            color: getComputedStyle(path).stroke,
          };
        }),
      fractions,
    );
  }

  async curve(...fractions) {
    return (await this.paths('.curve', fractions))[0];
  }

  // The vertices of each path that is made of straight lines or dots, in the window.
  vertices(selector) {
    return this.page.$$eval(`#stage ${selector}`, (paths) =>
      paths.map((path) => {
        const { e, f } = path.getScreenCTM();
        const pairs = path.getAttribute('d').matchAll(/[ML]([-\d.e]+) ([-\d.e]+)/g);
        return [...pairs].map(([, x, y]) => [Number(x) + e, Number(y) + f]);
      }),
    );
  }

  // Where the middle of the car is in the window, and its heading there in degrees.
  car() {
    return this.page.$eval('#stage .car', (car) => {
      const { a, b, e, f } = car.getScreenCTM();
      return { at: [e, f], heading: (Math.atan2(b, a) * 180) / Math.PI };
    });
  }

  count(selector) {
    return this.page.locator(`#stage ${selector}`).count();
  }
}
