import { CHART_KINDS } from '#figures/chart/chart-kinds.ts';
import { writeBoardFile } from '#board/filtenna/board-file.ts';
import { SCREENS, THEMES, type Screen } from '#api/desktop/session.ts';
import { fileStem } from '#base/file-stem.ts';
import { artworkDialog } from '../artwork/artwork-import.svelte.ts';
import { saveFile } from '../backend/index.ts';
import { CHOOSABLE_KINDS } from '../bench/chart-tabs.ts';
import { openTask, TASKS } from '../bench-tasks/bench-tasks.svelte.ts';
import { CHART_FORMATS, exportChart } from '../charts/export-chart.ts';
import { library } from '../design/library.svelte.ts';
import { exportTrace } from '../files/export-trace.ts';
import { instruments } from '../instruments/instruments.svelte.ts';
import { charts } from '../state/chart-state.svelte.ts';
import { overlay } from '../state/overlay.svelte.ts';
import { preferences } from '../state/preferences.svelte.ts';
import { workbench } from '../state/workbench.svelte.ts';
import { panelCommands, type PanelCommand } from './commands.svelte.ts';
import { dialogs } from './dialogs.svelte.ts';
import { chooseAndOpen, openAndRemember } from './file-actions.ts';
import { recentFiles } from './recent-files.svelte.ts';

export interface Command {
  readonly label: string;
  /** Absent while the command cannot be used. */
  readonly run?: (() => unknown) | null | false;
  readonly accelerator?: string;
  readonly checked?: boolean;
}

export type CommandEntry = Command | 'separator' | { readonly label: string; readonly items: readonly Command[] };

export const SCREEN_NAMES: Record<Screen, string> = { bench: 'Bench', design: 'Design', archive: 'Archive' };
const DATE_FORMAT = new Intl.DateTimeFormat([], { dateStyle: 'medium', timeStyle: 'medium' });
const THEME_NAMES = { system: 'As the system', light: 'Light', dark: 'Dark' };

const onBench = (run: () => unknown) => (): unknown => {
  workbench.screen = 'bench';
  return run();
};

function panelCommand(id: PanelCommand, label: string, accelerator?: string): Command {
  const run = panelCommands.get(id);
  return { label, accelerator, run: run && onBench(run) };
}

export function exportCommands(): CommandEntry[] {
  const { measurement, reference, benchBoard, board } = workbench;
  const chartName = benchBoard?.name ?? measurement?.network.origin.label ?? '';
  const { main, second } = charts.settings;
  const chartCommands = (second && second !== main ? [main, second] : [main]).flatMap((kind) => [
    'separator' as const,
    ...CHART_FORMATS.map((format) => ({
      label: `Export ${CHART_KINDS[kind].name} chart as ${format.toUpperCase()}…`,
      accelerator: kind === main && format === 'png' ? 'CmdOrCtrl+Shift+E' : undefined,
      run: overlay.traces.length > 0 && (() => exportChart(overlay.spec(kind), chartName, format)),
    })),
  ]);
  return [
    {
      label: 'Export sweep as Touchstone…',
      accelerator: 'CmdOrCtrl+E',
      run: measurement && (() => exportTrace(measurement.network)),
    },
    { label: 'Export sweep as CSV…', run: measurement && (() => exportTrace(measurement.network, 'csv')) },
    { label: 'Export simulation as Touchstone…', run: reference && (() => exportTrace(reference)) },
    {
      label: 'Export design file…',
      run:
        (benchBoard || workbench.screen === 'design') &&
        (() => saveFile(`${fileStem(board.name, 'board')}.json`, writeBoardFile(board))),
    },
    panelCommand('report.export', 'Export report…'),
    ...chartCommands,
  ];
}

function fileMenu(): CommandEntry[] {
  const recent = recentFiles.list.map((file) => ({
    label: `${file.name} (${DATE_FORMAT.format(new Date(file.openedAt))})`,
    run: async () => openAndRemember([await recentFiles.read(file)]),
  }));
  return [
    { label: 'Open…', accelerator: 'CmdOrCtrl+O', run: chooseAndOpen },
    { label: 'Import artwork…', run: () => artworkDialog.open() },
    workbench.screen === 'design'
      ? { label: 'Save the design', accelerator: 'CmdOrCtrl+S', run: library.status === 'not saved' && library.save }
      : panelCommand('archive.save', 'Save to the archive', 'CmdOrCtrl+S'),
    'separator',
    ...exportCommands(),
    'separator',
    {
      label: 'Recent files, as they were when opened',
      items: [...recent, { label: 'Clear recent files', run: recent.length > 0 && (() => recentFiles.clear()) }],
    },
  ];
}

function measureMenu(): CommandEntry[] {
  const { simulation } = workbench;
  return [
    panelCommand('sweep.start', 'Sweep', 'CmdOrCtrl+Enter'),
    { label: 'Live', accelerator: 'CmdOrCtrl+L', checked: instruments.live, run: onBench(instruments.toggleLive) },
    { label: 'Hold the live trace', accelerator: 'CmdOrCtrl+D', run: instruments.canHold && instruments.hold },
    panelCommand('sweep.stop', 'Stop sweeping', 'CmdOrCtrl+.'),
    panelCommand('instrument.connect', 'Connect'),
    panelCommand('calibration.open', 'Calibrate…'),
    'separator',
    ...TASKS.map(({ name, label }) => ({ label: `${label}…`, run: onBench(() => openTask(name)) })),
    'separator',
    { label: 'Run full-wave', accelerator: 'CmdOrCtrl+Shift+Enter', run: !simulation.job.running && simulation.run },
    { label: 'Cancel full-wave', run: simulation.job.running && simulation.job.cancel },
  ];
}

function chartMenu(): CommandEntry[] {
  const { settings } = charts;
  const { traces } = workbench;
  const toggle = (label: string, name: 'showSimulated' | 'showDifference' | 'showUncertainty'): Command => ({
    label,
    checked: settings[name],
    run: () => charts.change({ [name]: !settings[name] }),
  });
  return [
    { label: 'Fit everything', accelerator: 'CmdOrCtrl+Shift+F', run: () => charts.fit() },
    { label: 'Zoom to the band', accelerator: 'CmdOrCtrl+B', run: () => charts.zoomToBand() },
    { label: 'Axes…', run: onBench(() => (dialogs.open = 'axes')) },
    'separator',
    { label: 'Add marker', accelerator: 'CmdOrCtrl+K', run: onBench(() => charts.addMarker()) },
    {
      label: 'Remove all markers',
      run:
        settings.markers.length + settings.distanceMarkers.length > 0 &&
        (() => charts.change({ markers: [], distanceMarkers: [] })),
    },
    { label: 'Remove all traces', run: traces.length > 0 && (() => workbench.removeTraces(traces)) },
    'separator',
    toggle('Simulated trace', 'showSimulated'),
    toggle('Difference strip', 'showDifference'),
    toggle('Analyser uncertainty', 'showUncertainty'),
    'separator',
    {
      label: 'Show',
      items: CHOOSABLE_KINDS.map((kind) => ({
        label: CHART_KINDS[kind].name,
        checked: kind === settings.main,
        run: !overlay.whyUnavailable(kind) && onBench(() => charts.show(kind)),
      })),
    },
  ];
}

const viewMenu = (): CommandEntry[] => [
  ...SCREENS.map((screen, index) => ({
    label: SCREEN_NAMES[screen],
    accelerator: `CmdOrCtrl+${index + 1}`,
    checked: workbench.screen === screen,
    run: () => (workbench.screen = screen),
  })),
  'separator',
  {
    label: 'Theme',
    items: THEMES.map((theme) => ({
      label: THEME_NAMES[theme],
      checked: preferences.theme === theme,
      run: () => (preferences.theme = theme),
    })),
  },
];

const helpMenu = (): CommandEntry[] => [
  { label: 'Manual', accelerator: 'F1', run: () => (dialogs.open = 'manual') },
  { label: 'Shortcuts', run: () => (dialogs.open = 'shortcuts') },
  { label: 'Ways to start', run: onBench(() => (preferences.showWelcome = true)) },
];

/** Each menu gives its entries as they stand now. The menu bar, the native menus and the shortcuts all come from this. */
export const MENUS = Object.entries({
  File: fileMenu,
  Measure: measureMenu,
  Chart: chartMenu,
  View: viewMenu,
  Help: helpMenu,
});

export const allCommands = (): Command[] =>
  MENUS.flatMap(([, entries]) =>
    entries().flatMap((entry) => (entry === 'separator' ? [] : 'items' in entry ? entry.items : [entry])),
  );

export async function runCommand({ run }: Command): Promise<void> {
  try {
    if (run) await run();
  } catch (error) {
    workbench.reportError(error);
  }
}

/** The same entries with each command turned into something else. */
export const mapCommands = <T>(
  entries: readonly CommandEntry[],
  map: (command: Command) => T,
): (T | 'separator' | { label: string; items: T[] })[] =>
  entries.map((entry) =>
    entry === 'separator' ? entry : 'items' in entry ? { label: entry.label, items: entry.items.map(map) } : map(entry),
  );
