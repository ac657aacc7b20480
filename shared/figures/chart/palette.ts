/** After Okabe and Ito, and Tol: told apart with any common colour blindness. On paper the dashes survive grey print. */
export const TRACE_STYLES = [
  { name: 'Blue', light: '#0063a6', dark: '#5cb3f2', dash: [] },
  { name: 'Vermilion', light: '#d55e00', dark: '#ff9147', dash: [7, 4] },
  { name: 'Green', light: '#009e73', dark: '#35d0a0', dash: [1.5, 3] },
  { name: 'Pink', light: '#cc79a7', dark: '#f0a3cf', dash: [9, 3, 1.5, 3] },
  { name: 'Ink', light: '#222222', dark: '#f2f2f2', dash: [3.5, 3.5] },
  { name: 'Amber', light: '#d9a000', dark: '#f0e442', dash: [15, 4] },
  { name: 'Indigo', light: '#332288', dark: '#8f7dff', dash: [8, 3, 1.5, 3, 1.5, 3] },
  { name: 'Sky', light: '#4fb0e6', dark: '#b5ecff', dash: [12, 3, 4, 3] },
  { name: 'Wine', light: '#882255', dark: '#e0527f', dash: [1.5, 7] },
  { name: 'Khaki', light: '#4f4d1e', dark: '#87803f', dash: [5, 9] },
] as const;

/** Kept for the simulated trace. */
export const SIMULATED_STYLE = 1;

export const traceStyle = (style: number): (typeof TRACE_STYLES)[number] => TRACE_STYLES[style % TRACE_STYLES.length];

export interface Palette {
  readonly medium: 'screen' | 'paper';
  readonly background: string;
  readonly grid: string;
  readonly frame: string;
  readonly text: string;
  readonly muted: string;
  readonly band: string;
  readonly limit: string;
  readonly trace: (style: number) => string;
}

export const PAPER: Palette = {
  medium: 'paper',
  background: '#ffffff',
  grid: '#e0e3e8',
  frame: '#6b7480',
  text: '#111111',
  muted: '#333b46',
  band: '#2e8b57',
  limit: '#9c1f18',
  trace: (style) => traceStyle(style).light,
};

/** Follows the page's theme. */
export const SCREEN: Palette = {
  medium: 'screen',
  background: 'var(--surface)',
  grid: 'var(--grid)',
  frame: 'var(--border-strong)',
  text: 'var(--text)',
  muted: 'var(--text-muted)',
  band: 'var(--pass)',
  limit: 'var(--fail)',
  trace: (style) => `light-dark(${traceStyle(style).light}, ${traceStyle(style).dark})`,
};
