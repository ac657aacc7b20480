// Stands in for Electron's binary: `node --import tsx electron-stand-in.ts ARGS`. It runs the built main process on the
// stand-in for Electron's API, with the built page in Chromium as its window.
import { readFileSync } from 'node:fs';
import { register } from 'node:module';
import { pathToFileURL } from 'node:url';
import { runInNewContext } from 'node:vm';
import { launchChromium } from './app.ts';
import { fakeElectron } from './fake-electron.ts';
import { repoPath } from './paths.ts';

/** Chromium has no `app:` scheme. Requests for this origin are answered in process, and reach no network. */
const ORIGIN = 'http://filtenna.localhost';

const electron = fakeElectron(((run = () => {}) => run) as never, { isPackaged: false });
const { app, state } = electron;
const browser = await launchChromium();
const page = await browser.newPage({ viewport: { width: 1360, height: 820 } });

Object.assign(app, {
  exit: (status: number) => void browser.close().then(() => process.exit(status)),
  quit: () => app.emit('will-quit', { preventDefault() {} }),
});

/** Each load gets a preload script, and so a message port, of its own. */
function preload(path: string) {
  state.mainPort?.close();
  state.frame = { origin: 'app://filtenna', parent: null };
  runInNewContext(readFileSync(path, 'utf8'), { require: () => electron, MessageChannel });
  state.bridge.listen((text) => void page.evaluate(`toPage(${JSON.stringify(text)})`).catch(() => {}));
}

async function capturePage() {
  const png = await page.screenshot();
  const bitmap = await page.evaluate(async (bytes) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(bytes), (letter) => letter.charCodeAt(0))]));
    const context = new OffscreenCanvas(64, 64).getContext('2d')!;
    context.drawImage(image, 0, 0, 64, 64);
    return [...context.getImageData(0, 0, 64, 64).data];
  }, png.toString('base64'));
  return { toPNG: () => png, toBitmap: () => Buffer.from(bitmap) };
}

app.on('browser-window-created', (_event, window: (typeof state.windows)[number]) => {
  const { webContents, options } = window;
  const loadURL = async (url: string) => {
    Object.assign(webContents, { mainFrame: { origin: url.slice(0, url.lastIndexOf('/')) } });
    preload(options.webPreferences!.preload!);
    await page.goto(url.replace('app://filtenna', ORIGIN));
    webContents.emit('did-finish-load');
  };
  Object.assign(window, { loadURL });
  Object.assign(webContents, {
    executeJavaScript: (code: string) => page.evaluate(code),
    reload: () => void page.goto('about:blank').then(() => loadURL('app://filtenna/index.html')),
    capturePage,
  });
  page.on('console', (message) =>
    webContents.emit('console-message', { level: message.type(), message: message.text() }),
  );
  page.on('pageerror', ({ message }) => webContents.emit('console-message', { level: 'error', message }));
});

await page.exposeFunction('toShell', (text: string) => state.bridge.send(text));
await page.addInitScript('window.filtennaShell = { send: toShell, listen: (to) => (window.toPage = to) }');
await page.route('**', async (route) => {
  const response = state.serve({ url: route.request().url().replace(ORIGIN, 'app://filtenna') });
  const { status, headers } = response;
  await route.fulfill({
    status,
    headers: Object.fromEntries(headers),
    body: Buffer.from(await response.arrayBuffer()),
  });
});

const asModule = (source: string) => `data:text/javascript,${encodeURIComponent(source)}`;
Object.assign(globalThis, { electron });
const api = asModule(`export const { ${Object.keys(electron)} } = globalThis.electron;`);
register(
  asModule(`export const resolve = (name, context, next) =>
    name === 'electron' ? { url: ${JSON.stringify(api)}, shortCircuit: true } : next(name, context);`),
);
await import(pathToFileURL(repoPath('dist', 'main', 'electron.js')).href);
state.becomeReady();
