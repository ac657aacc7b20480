import { getAbortSignal, untrack } from 'svelte';
import type { Session, SessionTraces } from '#api/desktop/session.ts';
import { call } from '../backend/index.ts';
import { instruments } from '../instruments/instruments.svelte.ts';
import { library } from '../design/library.svelte.ts';
import { charts } from '../state/chart-state.svelte.ts';
import { preferences } from '../state/preferences.svelte.ts';
import { workbench } from '../state/workbench.svelte.ts';
import { recentFiles } from './recent-files.svelte.ts';

const SESSION_DELAY_MS = 400;
/** Traces are large, and a live sweep changes them several times a second. */
const TRACES_DELAY_MS = 1500;
/** A slider passes through many boards that nobody has solved. */
const LOOK_UP_DELAY_MS = 80;

const { simulation } = workbench;

/** Puts back the work of the last start, and its full-wave curve. */
export async function restoreSession(): Promise<void> {
  const { session, traces, recent, warnings } = await call('desktop.restore', undefined);
  for (const warning of warnings) workbench.notify(warning, { kind: 'warning' });
  recentFiles.list = recent;
  workbench.restoreTraces(traces);
  if (session) {
    workbench.board = session.board;
    workbench.boardUse = session.boardUse;
    if (session.boardIsAsOpened) library.opened = session.board;
    workbench.maskChoice.restore(session.mask, session.maskIsTyped);
    preferences.showWelcome = session.showWelcome;
    workbench.limits = session.limits;
    workbench.screen = session.screen;
    preferences.theme = session.theme;
    charts.settings = session.charts;
    instruments.form.restore(session.sweep);
    simulation.quality = session.simulation.quality;
    simulation.chosenGrid = session.simulation.grid;
    if (session.simulation.anchor) await simulation.lookUp(session.simulation.anchor);
  } else instruments.form.restore();
  await simulation.lookUp();
}

const currentSession = (): Session => ({
  screen: workbench.screen,
  theme: preferences.theme,
  board: workbench.board,
  boardUse: workbench.boardUse,
  boardIsAsOpened: library.isAsOpened,
  mask: workbench.mask,
  maskIsTyped: workbench.maskChoice.typed !== null,
  showWelcome: preferences.showWelcome,
  limits: workbench.limits,
  simulation: { quality: simulation.quality, grid: simulation.chosenGrid, anchor: simulation.anchor },
  charts: charts.settings,
  sweep: instruments.form.chosen,
});

const currentTraces = (): SessionTraces => ({
  traces: workbench.traces.map(({ id, measurement, style, visible, live }) => ({
    measurement,
    style,
    visible,
    live,
    judged: id === workbench.judged?.id,
    isSimulation: id === workbench.simulationTrace?.id,
  })),
});

/** Saves a value at most once per delay while it changes, and at once when the page goes away. */
function keepSaved<T>(read: () => T, save: (value: T) => Promise<void>, delayMs: number): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let started = false;
  let failing = false;
  const flush = (): void => {
    if (timer === undefined) return;
    clearTimeout(timer);
    timer = undefined;
    save(untrack(read)).then(
      () => (failing = false),
      (error: unknown) => {
        if (!failing) workbench.reportError(error);
        failing = true;
      },
    );
  };
  $effect(() => {
    read();
    if (started) timer ??= setTimeout(flush, delayMs);
    started = true;
  });
  addEventListener('beforeunload', flush);
  document.addEventListener('visibilitychange', flush);
}

/** Keeps the stored session, the theme and the full-wave curve in step with the work, for the life of the page. */
export function followSession(): void {
  $effect.root(() => {
    keepSaved(currentSession, (session) => call('desktop.saveSession', session), SESSION_DELAY_MS);
    keepSaved(currentTraces, (traces) => call('desktop.saveTraces', traces), TRACES_DELAY_MS);
    $effect(() => {
      document.documentElement.dataset.theme = preferences.theme;
    });
    $effect(() => void simulation.align(getAbortSignal()).catch(workbench.reportError));
    $effect(() => {
      void [simulation.key, workbench.board];
      const timer = setTimeout(() => void simulation.lookUp().catch(workbench.reportError), LOOK_UP_DELAY_MS);
      return () => clearTimeout(timer);
    });
  });
}
