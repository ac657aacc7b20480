import type { Mark, Surface } from '../chart/scene.ts';

export interface TaskFigure {
  readonly caption: string;
  /** How much of the width it takes, and its height in lines of text. */
  readonly width: 'whole' | 'half';
  readonly heightEm: number;
  readonly draw: (surface: Surface) => Mark[];
}

/** A task's result as the window, the archive and the report all show it. */
export interface TaskSummary {
  readonly title: string;
  readonly virtual: boolean;
  readonly conclusion?: { readonly text: string; readonly tone: 'pass' | 'warn' | 'fail' };
  readonly rows: readonly (readonly [string, string])[];
  readonly sources: readonly string[];
  readonly warnings: readonly string[];
  readonly figures: readonly TaskFigure[];
}
