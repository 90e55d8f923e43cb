// Four Lottie players that share no code. Each takes a file's text and frame numbers, and gives an
// image of each frame.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { PNG } from 'pngjs';

const require = createRequire(import.meta.url);

export async function lottieWeb(page) {
  await page.addScriptTag({ path: require.resolve('lottie-web/build/player/lottie_svg.min.js') });
  return async (text, frames) => {
    const { w: width, h: height } = JSON.parse(text);
    await page.setViewportSize({ width, height });
    await page.evaluate(async (text) => {
      window.player?.destroy();
      document.body.style = 'margin: 0; height: 100vh; overflow: hidden';
      const options = { container: document.body, autoplay: false };
      window.player = window.lottie.loadAnimation({ ...options, animationData: JSON.parse(text) });
      await new Promise((resolve) => window.player.addEventListener('DOMLoaded', resolve));
      await Promise.all([...document.querySelectorAll('image')].map((image) => image.decode()));
    }, text);
    const images = [];
    for (const frame of frames) {
      await page.evaluate((frame) => window.player.goToAndStop(frame, true), frame);
      images.push(PNG.sync.read(await page.screenshot()));
    }
    return images;
  };
}

// The page's own, as the daemon at `url` serves it.
export async function preview(page, url) {
  await page.goto(`${url}/reference`);
  return async (text, frames) => {
    const images = await page.evaluate(
      async ([text, frames]) => {
        const { readAnimation } = await import('/lottie/animation.js');
        const { paint } = await import('/lib/svg-vdom.js');
        const draw = readAnimation(JSON.parse(text));
        const holder = document.createElement('div');
        const images = [];
        for (const frame of frames) {
          paint(holder, draw(frame));
          const image = new Image();
          const markup = new XMLSerializer().serializeToString(holder.firstChild);
          image.src = `data:image/svg+xml,${encodeURIComponent(markup)}`;
          await image.decode();
          const canvas = document.createElement('canvas');
          [canvas.width, canvas.height] = [image.width, image.height];
          canvas.getContext('2d').drawImage(image, 0, 0);
          images.push(canvas.toDataURL().split(',')[1]);
        }
        return images;
      },
      [text, frames],
    );
    return images.map((image) => PNG.sync.read(Buffer.from(image, 'base64')));
  };
}

export async function thorvg() {
  const { DotLottie } = await import('@lottiefiles/dotlottie-web');
  const wasm = readFileSync(require.resolve('@lottiefiles/dotlottie-web/dotlottie-player.wasm'));
  DotLottie.setWasmUrl(`data:application/wasm;base64,${wasm.toString('base64')}`);
  return async (text, frames) => {
    const { w: width, h: height } = JSON.parse(text);
    const player = new DotLottie({ canvas: { width, height }, data: text });
    await new Promise((resolve, reject) => {
      player.addEventListener('load', resolve);
      player.addEventListener('loadError', ({ error }) => reject(error));
    });
    const images = frames.map((frame) => {
      player.setFrame(frame);
      return { width, height, data: Buffer.from(player.buffer) };
    });
    player.destroy();
    return images;
  };
}

export async function skottie() {
  const kit = await require('canvaskit-wasm/bin/full/canvaskit.js')();
  return async (text, frames) => {
    const { w: width, h: height } = JSON.parse(text);
    const animation = kit.MakeManagedAnimation(text);
    const surface = kit.MakeSurface(width, height);
    const canvas = surface.getCanvas();
    const format = {
      width,
      height,
      colorType: kit.ColorType.RGBA_8888,
      alphaType: kit.AlphaType.Unpremul,
      colorSpace: kit.ColorSpace.SRGB,
    };
    const images = frames.map((frame) => {
      canvas.clear(kit.TRANSPARENT);
      animation.seekFrame(frame);
      animation.render(canvas, kit.LTRBRect(0, 0, width, height));
      return { width, height, data: canvas.readPixels(0, 0, format) };
    });
    animation.delete();
    surface.dispose();
    return images;
  };
}
