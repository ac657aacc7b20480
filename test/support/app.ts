import type axe from 'axe-core';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { chromium, type BrowserContextOptions, type Page } from 'playwright-core';
import { builtInBoard } from '#board/filtenna/built-in-designs.ts';
import { findChromium } from '#main/hosts/browser/find-chromium.ts';
import { CLI_PATH } from './cli.ts';
import { repoPath, scratchFolder } from './paths.ts';

/** Starts a command that serves the app, and waits for the address that it prints. */
export async function serveApp(
  home = scratchFolder(),
  [program, ...args] = [process.execPath, CLI_PATH, 'app', '--browser', '--no-open'],
  env: NodeJS.ProcessEnv = {},
) {
  const server = spawn(program, args, { env: { ...process.env, ...env, FILTENNA_HOME: home } });
  let stderr = '';
  server.stderr.on('data', (text) => (stderr += text));
  const closed = once(server, 'close');
  const url = await new Promise<string>((resolve, reject) => {
    createInterface(server.stdout).on('line', (line) => line.startsWith('http://') && resolve(line));
    closed.then(() => reject(new Error(`The app did not start: ${stderr}`)), reject);
  });
  /** Resolves to the exit status, which is null on Windows, where nothing can be asked to stop. */
  const stop = async () => (server.kill(), (await closed)[0] as number | null);
  return { url, stop, stderr: () => stderr };
}

/** The address bar's pop-up is a page of its own, and costs a second. This list replaces Playwright's, whence the rest. */
const NEEDLESS_FEATURES = [
  'WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup',
  'AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,PaintHolding,RenderDocument',
  'DialMediaRouteProvider,GlobalMediaControls,HttpsUpgrades,LensOverlay,MediaRouter,OptimizationHints,Translate',
];

/** Debian turns GPU drawing on, and an emulated GPU costs several times the CPU of plain drawing. */
export const launchChromium = () =>
  chromium.launch({
    executablePath: findChromium(),
    args: ['--disable-gpu', `--disable-features=${NEEDLESS_FEATURES}`],
  });

/** A home whose last session left a built-in board and no trace, so that no demonstration is swept and diagnosed. */
export function homeWith(name: string, boardUse = 'chosen') {
  const home = scratchFolder();
  const stored = JSON.parse(readFileSync(repoPath('test', 'fixtures', 'session-v2', 'session.json'), 'utf8'));
  const charts = { ...stored.charts, second: null, frequencyRange: undefined, views: {}, markers: [] };
  const simulation = { ...stored.simulation, anchor: null };
  const session = {
    ...stored,
    theme: 'system',
    maskIsTyped: false,
    board: builtInBoard(name),
    boardUse,
    charts,
    simulation,
  };
  writeFileSync(join(home, 'session.json'), JSON.stringify(session));
  return home;
}

/** One line for each accessibility violation on the page as it stands, by every rule or by those named. */
export async function axeViolations(page: Page, ...rules: string[]) {
  if (!(await page.evaluate("'axe' in window")))
    await page.evaluate(readFileSync(repoPath('node_modules', 'axe-core', 'axe.min.js'), 'utf8'));
  const options = { resultTypes: ['violations'], preload: false, ...(rules.length > 0 && { runOnly: rules }) };
  const { violations } = await page.evaluate<axe.AxeResults>(`axe.run(${JSON.stringify(options)})`);
  return violations.flatMap(({ id, help, nodes }) => nodes.map(({ html }) => `${id}: ${help}: ${html}`));
}

/** A notice withdraws itself after five seconds or more, and what a test finds must not depend on how long it took. */
const KEEP_NOTICES = `{
  const wait = setTimeout;
  window.setTimeout = (run, ms, ...rest) => (ms >= 5000 ? 0 : wait(run, ms, ...rest));
}`;

/**
 * The built app in Chromium, with a home of its own; pass `home` to start again where another run stopped.
 * `errors` gathers uncaught exceptions and console errors, which include violations of the content policy.
 */
export async function openApp({ home = scratchFolder(), ...options }: { home?: string } & BrowserContextOptions = {}) {
  const server = await serveApp(home);
  const browser = await launchChromium().catch(async (error) => {
    await server.stop();
    throw error;
  });
  const close = async () => {
    await browser.close();
    await server.stop();
  };
  const errors: string[] = [];
  try {
    const context = await browser.newContext({ viewport: { width: 1280, height: 720 }, ...options });
    context.setDefaultTimeout(60_000);
    await context.addInitScript(KEEP_NOTICES);
    const page = await context.newPage();
    page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    await page.goto(server.url);
    const axe = (...rules: string[]) => axeViolations(page, ...rules);
    return { page, errors, home, url: server.url, axe, stopBackend: server.stop, close };
  } catch (error) {
    await close();
    throw error;
  }
}

export type App = Awaited<ReturnType<typeof openApp>>;
