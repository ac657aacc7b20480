/** The numbers in a chain matrix: the real and imaginary parts of A, B, C and D. */
export const CHAIN_COLUMNS = 8;

/** A chain (ABCD) matrix, normalised to 50 ohm, that grows in place as elements are appended. */
export class Cascade {
  readonly m = new Float64Array(CHAIN_COLUMNS);

  constructor() {
    this.reset();
  }

  reset(): void {
    this.m.fill(0);
    this.m[0] = this.m[6] = 1;
  }

  append(aRe: number, aIm: number, bRe: number, bIm: number, cRe: number, cIm: number, dRe: number, dIm: number): void {
    const { m } = this;
    for (let row = 0; row < CHAIN_COLUMNS; row += 4) {
      const leftRe = m[row];
      const leftIm = m[row + 1];
      const rightRe = m[row + 2];
      const rightIm = m[row + 3];
      m[row] = leftRe * aRe - leftIm * aIm + rightRe * cRe - rightIm * cIm;
      m[row + 1] = leftRe * aIm + leftIm * aRe + rightRe * cIm + rightIm * cRe;
      m[row + 2] = leftRe * bRe - leftIm * bIm + rightRe * dRe - rightIm * dIm;
      m[row + 3] = leftRe * bIm + leftIm * bRe + rightRe * dIm + rightIm * dRe;
    }
  }

  appendStored(v: Float64Array, at: number): void {
    this.append(v[at], v[at + 1], v[at + 2], v[at + 3], v[at + 4], v[at + 5], v[at + 6], v[at + 7]);
  }

  series(resistance: number, reactance: number): void {
    const { m } = this;
    for (let row = 0; row < CHAIN_COLUMNS; row += 4) {
      m[row + 2] += m[row] * resistance - m[row + 1] * reactance;
      m[row + 3] += m[row] * reactance + m[row + 1] * resistance;
    }
  }

  shunt(conductance: number, susceptance: number): void {
    const { m } = this;
    for (let row = 0; row < CHAIN_COLUMNS; row += 4) {
      m[row] += m[row + 2] * conductance - m[row + 3] * susceptance;
      m[row + 1] += m[row + 2] * susceptance + m[row + 3] * conductance;
    }
  }

  /** An ideal transformer whose output voltage is `ratio` times its input's. */
  transformer(ratio: number): void {
    this.append(1 / ratio, 0, 0, 0, 0, 0, ratio, 0);
  }

  line(impedance: number, nepers: number, radians: number): void {
    const growth = Math.exp(nepers);
    const cosh = (growth + 1 / growth) / 2;
    const sinh = (growth - 1 / growth) / 2;
    const cos = Math.cos(radians);
    const sin = Math.sin(radians);
    const re = sinh * cos;
    const im = cosh * sin;
    this.append(
      cosh * cos,
      sinh * sin,
      re * impedance,
      im * impedance,
      re / impedance,
      im / impedance,
      cosh * cos,
      sinh * sin,
    );
  }

  /** Hangs another chain, open at its far end, across this one's output. */
  shuntOpen({ m }: Cascade): void {
    const norm = m[0] * m[0] + m[1] * m[1];
    this.shunt((m[4] * m[0] + m[5] * m[1]) / norm, (m[5] * m[0] - m[4] * m[1]) / norm);
  }
}
