/** Why Electron cannot run here. */
export interface Obstacle {
  /** The start of a sentence. */
  readonly obstacle: string;
  /** Lines that say what to do about it. */
  readonly advice?: readonly string[];
}
