import { mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import QRCode from 'qrcode';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { launchChromium, servePage } from '../../../test-support/browser.js';
import { sharedFolder } from '../../../test-support/shared-files.js';
import { cameraFilm } from './camera-film.js';

const text = JSON.stringify({
  appId: 'org.acme.field',
  serviceUrl: 'https://field.acme.test',
  note: 'Süd 倉庫 '.repeat(20),
});
const fakeCamera = '--use-fake-device-for-media-stream';
let folder;
let site;
let browser;

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'gangway-camera-'));
  await writeFile(join(folder, 'code.y4m'), cameraFilm(text));
  site = await servePage(fileURLToPath(new URL('pages/scanner', import.meta.url)), {
    'content-security-policy': "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'",
  });
  browser = await launchChromium([
    fakeCamera,
    `--use-file-for-fake-video-capture=${join(folder, 'code.y4m')}`,
    '--deny-permission-prompts',
  ]);
});
afterAll(async () => {
  await browser?.close();
  await site?.close();
  await rm(folder, { recursive: true, force: true });
});

async function openPage(options = {}, inBrowser = browser) {
  const context = await inBrowser.newContext({ permissions: ['camera'], ...options });
  onTestFinished(() => context.close());
  const page = await context.newPage();
  await page.addInitScript(() => {
    // Desktop systems differ in whether they have one.
    delete window.BarcodeDetector;
    window.tracks = [];
    const devices = navigator.mediaDevices;
    if (!devices) return;
    const getUserMedia = devices.getUserMedia.bind(devices);
    devices.getUserMedia = async (constraints) => {
      window.asked = true;
      await window.permission;
      const stream = await getUserMedia(constraints);
      tracks.push(...stream.getTracks());
      return stream;
    };
  });
  await page.goto(site.url);
  return page;
}
const trackStates = (page) => page.evaluate(() => tracks.map((track) => track.readyState));
const scanCamera = (page, options = {}) =>
  page.evaluate((given) => scanner.scanCamera(given).catch((error) => error.code), options);
const scanImage = (page, bytes, options = {}) =>
  page.evaluate(
    ([base64, given]) =>
      scanner
        .scanImage(new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]), given)
        .catch((error) => error.code),
    [Buffer.from(bytes).toString('base64'), options],
  );

/** Looks for a format that the camera never shows, so that the scan goes on. */
const startEndlessScan = (page) =>
  page.evaluate(
    () =>
      new Promise((started) => {
        window.controller = new AbortController();
        const preview = document.querySelector('video');
        const onStarted = (camera) => {
          window.camera = camera;
          started();
        };
        window.scan = scanner
          .scanCamera({ formats: ['aztec'], preview, signal: controller.signal, onStarted })
          .catch((error) => error.code);
      }),
  );

describe('camera', () => {
  test("reads the same code twice, loading the decoder once, on demand and from the app's origin", async () => {
    const page = await openPage();
    const loaded = () => page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
    expect((await loaded()).filter((url) => /zxing|scan-/.test(url))).toEqual([]);
    expect([await scanCamera(page), await scanCamera(page)]).toEqual([text, text]);
    expect(await trackStates(page)).toEqual(['ended', 'ended']);
    expect((await loaded()).filter((url) => url.endsWith('.wasm'))).toEqual([expect.stringContaining(site.url)]);
  });

  test('shows a preview until cancel, then releases the camera', async () => {
    const page = await openPage();
    await startEndlessScan(page);
    expect(await page.evaluate(() => [document.querySelector('video').videoWidth > 0, 'setTorch' in camera])).toEqual([
      true,
      false,
    ]);
    expect(await page.evaluate(() => controller.abort() ?? scan)).toBeUndefined();
    expect(await trackStates(page)).toEqual(['ended']);
    expect(await page.evaluate(() => document.querySelector('video').srcObject)).toBeNull();
  });

  test('releases the camera when permission arrives after cancel', async () => {
    const page = await openPage();
    await page.evaluate(() => {
      window.permission = new Promise((resolve) => {
        window.allow = resolve;
      });
      window.controller = new AbortController();
      window.scan = scanner.scanCamera({ signal: controller.signal });
    });
    await expect.poll(() => page.evaluate(() => window.asked)).toBe(true);
    expect(await page.evaluate(() => controller.abort() ?? scan)).toBeUndefined();
    await page.evaluate(() => allow());
    await expect.poll(() => trackStates(page)).toEqual(['ended']);
  });

  test('turns on autofocus, and keeps it when the torch is switched', async () => {
    const page = await openPage();
    await page.evaluate(() => {
      window.applied = [];
      MediaStreamTrack.prototype.getCapabilities = () => ({ torch: true, focusMode: ['manual', 'continuous'] });
      MediaStreamTrack.prototype.applyConstraints = async ({ advanced }) =>
        applied.push(Object.assign({}, ...advanced));
    });
    await startEndlessScan(page);
    await page.evaluate(() => camera.setTorch(true));
    expect(await page.evaluate(() => applied)).toEqual([
      { focusMode: 'continuous' },
      { focusMode: 'continuous', torch: true },
    ]);
  });

  test('a decoder that fails to load releases the camera, and the next scan loads it', async () => {
    const page = await openPage();
    await page.route('**/*.wasm', (route) => route.abort());
    expect(await scanCamera(page)).toBe('scanner-unavailable');
    expect(await trackStates(page)).toEqual(['ended']);
    await page.unrouteAll();
    expect(await scanCamera(page)).toBe(text);
  });

  test('without the wasm file, QR codes are still read, and other formats name the remedy', async () => {
    const page = await openPage();
    await page.route('**/*.wasm', (route) => route.fulfill({ contentType: 'text/html', body: '<!doctype html>' }));
    expect(await scanCamera(page)).toBe(text);
    expect(await scanImage(page, await QRCode.toBuffer(text))).toBe(text);
    for (const [written, hex] of Object.entries({ Süd: '53fc64', テスト: '836583588367' })) {
      const image = await QRCode.toBuffer([{ mode: 'byte', data: Buffer.from(hex, 'hex') }]);
      expect(await scanImage(page, image)).toBe(written);
    }
    const message = await page.evaluate(() => scanner.scanCamera({ formats: ['aztec'] }).catch(String));
    expect(message).toContain('domScanner({ wasmUrl })');
  });

  test('says when it is denied', async () => {
    expect(await scanCamera(await openPage({ permissions: undefined }))).toBe('camera-denied');
  });

  test('says when there is none', async () => {
    const withoutCamera = await launchChromium([`${fakeCamera}=device-count=0`]);
    onTestFinished(() => withoutCamera.close());
    expect(await scanCamera(await openPage({}, withoutCamera))).toBe('camera-missing');
  });

  test('says when it is busy, or is taken away', async () => {
    const page = await openPage();
    await startEndlessScan(page);
    expect(await page.evaluate(() => tracks[0].stop() ?? scan)).toBe('camera-busy');
    await page.evaluate(() => {
      navigator.mediaDevices.getUserMedia = () => Promise.reject(new DOMException('', 'NotReadableError'));
    });
    expect(await scanCamera(page)).toBe('camera-busy');
  });

  test('says when the page is insecure, where images still work', async () => {
    const page = await openPage();
    // The test's own server answers for this name; nothing is looked up.
    await page.route('http://scanner.test/**', async (route) =>
      route.fulfill({
        response: await route.fetch({ url: new URL(new URL(route.request().url()).pathname, site.url).href }),
      }),
    );
    await page.goto('http://scanner.test/');
    expect(await scanCamera(page)).toBe('camera-insecure-context');
    expect(await scanImage(page, await QRCode.toBuffer(text))).toBe(text);
  });
});

describe('images', () => {
  test('reads plain, light-on-dark, transparent, closely cropped and SVG codes', async () => {
    const page = await openPage();
    const images = {
      plain: await QRCode.toBuffer(text),
      inverted: await QRCode.toBuffer(text, { color: { dark: '#fff', light: '#123' } }),
      transparent: await QRCode.toBuffer(text, { color: { light: '#0000' } }),
      lightOnTransparent: await QRCode.toBuffer(text, { color: { dark: '#fff', light: '#0000' } }),
      cropped: await QRCode.toBuffer(text, { margin: 0, scale: 1 }),
      svg: await QRCode.toString(text, { type: 'svg' }),
    };
    for (const [name, image] of Object.entries(images)) expect(await scanImage(page, image), name).toBe(text);
  });

  test('reads an SVG that is more than plain shapes, where the page allows blob images', async () => {
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><image width="9" height="9" href="${await QRCode.toDataURL(text)}"/></svg>`;
    expect(await scanImage(await openPage({ bypassCSP: true }), svg)).toBe(text);
  });

  test('finds a small, tilted code in a 12-megapixel photo', async () => {
    const page = await openPage();
    const found = await page.evaluate(
      async (png) => {
        const photo = new OffscreenCanvas(3024, 4032);
        const context = photo.getContext('2d');
        context.fillStyle = '#876';
        context.fillRect(0, 0, 3024, 4032);
        context.translate(2100, 2900);
        context.rotate(2.1);
        context.drawImage(await createImageBitmap(new Blob([new Uint8Array(png)])), 0, 0, 380, 380);
        return scanner.scanImage(await photo.convertToBlob({ type: 'image/jpeg', quality: 0.8 }));
      },
      [...(await QRCode.toBuffer(text))],
    );
    expect(found).toBe(text);
  });

  test('tells no code from no image, and from an unknown format', async () => {
    const page = await openPage();
    const png = await QRCode.toBuffer(text);
    expect(await scanImage(page, png, { formats: ['code_128'] })).toBeUndefined();
    expect(await scanImage(page, png, { formats: ['qr'] })).toBe('scanner-format-unknown');
    for (const bytes of ['', '%PDF-1.7', '<svg><g>']) expect(await scanImage(page, bytes)).toBe('image-unreadable');
  });

  test("prefers the browser's detector, and falls back when that finds nothing or fails", async () => {
    const page = await openPage();
    const png = await QRCode.toBuffer(text);
    await page.evaluate(() => {
      window.BarcodeDetector = class {
        static getSupportedFormats = async () => ['qr_code'];
        detect = () => window.detect();
      };
      window.detect = async () => [{ rawValue: 'native' }];
    });
    expect([await scanImage(page, png), await scanCamera(page)]).toEqual(['native', 'native']);
    await page.evaluate(() => {
      window.detect = async () => [];
    });
    expect(await scanImage(page, png)).toBe(text);
    await page.evaluate(() => {
      window.detect = () => Promise.reject(new DOMException('', 'NotSupportedError'));
    });
    expect(await scanCamera(page)).toBe(text);
  });

  const corpus = process.env.QR_IMAGES ?? sharedFolder('qr-images');
  if (corpus) {
    test("reads at least 124 of zxing-cpp's 137 sample images, and none wrongly", async () => {
      const page = await openPage();
      const names = (await readdir(corpus, { recursive: true })).filter((name) => /\.(png|jpg|webp)$/.test(name));
      let read = 0;
      for (const name of names) {
        const found = await scanImage(page, await readFile(join(corpus, name)));
        if (found === undefined) continue;
        expect(found, name).toBe(await readFile(join(corpus, name.replace(/\.\w+$/, '.txt')), 'utf8'));
        read++;
      }
      expect(read).toBeGreaterThanOrEqual(124);
    });
  }
});
