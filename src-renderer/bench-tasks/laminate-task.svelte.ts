import { couponLines, laminateCoupon, type CouponLines } from '#analysis/laminate/coupon.ts';
import type { Laminate } from '#analysis/laminate/laminate.ts';
import { UserError } from '#base/user-error.ts';
import { withParameters } from '#board/filtenna/board.ts';
import type { Measurement } from '#measurement/calibration/measurement.ts';
import { call, saveFile } from '../backend/index.ts';
import { diagnoser } from '../comparison/diagnoser.svelte.ts';
import { Job } from '../controls/job.svelte.ts';
import { workbench } from '../state/workbench.svelte.ts';
import { chooseSweeps, sweepRig } from './task-sweeps.ts';

export const LINE_NAMES = ['short line', 'long line'] as const;

/** The two lines, and the laminate that they give. */
class LaminateTask {
  /** Of the short line and the long one. */
  sweeps = $state.raw<readonly (Measurement | null)[]>([null, null]);
  result = $state.raw<Laminate>();
  readonly taking = new Job();
  readonly fitting = new Job();
  /** Settled by typing or by the first sweep. Until then the lines are those of the board's coupon. */
  #lines = $state.raw<CouponLines>();

  readonly lines = $derived(this.#lines ?? couponLines(workbench.board));

  changeLines(changes: Partial<CouponLines>): void {
    this.#lines = { ...this.lines, ...changes };
    void this.#fit();
  }

  /** Resolves to whether the user saved it. */
  readonly saveCoupon = (): Promise<boolean | undefined> =>
    this.taking.run(async ({ signal }) => {
      const board = laminateCoupon(workbench.board);
      const { fileName, content } = await call('fabrication.export', { board, kind: 'gerber' }, { signal });
      return saveFile(fileName, content);
    });

  async sweep(line: number): Promise<void> {
    const { lengthsMm, ...section } = this.lines;
    const rig = { kind: 'line', lengthMm: lengthsMm[line], ...section } as const;
    const measurement = await this.taking.run((control) => sweepRig(LINE_NAMES[line], rig, control));
    if (measurement) this.setSweeps(this.sweeps.with(line, measurement));
  }

  async open(line: number): Promise<void> {
    const [network] = (await this.taking.run(() => chooseSweeps())) ?? [];
    if (network) this.setSweeps(this.sweeps.with(line, { network }));
  }

  setSweeps(sweeps: LaminateTask['sweeps']): void {
    this.sweeps = sweeps;
    this.#lines = sweeps.some(Boolean) ? this.lines : undefined;
    void this.#fit();
  }

  /** Gives the result to the board, and to the diagnosis as known. */
  use({ forBoard }: Laminate): void {
    const before = { board: workbench.board, known: diagnoser.known };
    const [permittivity, lossTangent] = [
      Number(forBoard.permittivity.toFixed(3)),
      Number(forBoard.lossTangent.toFixed(4)),
    ];
    workbench.setBoard(withParameters(before.board, { permittivity, lossTangent }));
    diagnoser.known = {
      ...before.known,
      permittivity: { value: permittivity, sigma: forBoard.permittivitySigma },
      lossTangent: { value: lossTangent, sigma: forBoard.lossTangentSigma },
    };
    const undo = (): void => {
      workbench.setBoard(before.board);
      diagnoser.known = before.known;
    };
    workbench.notify(
      `"${before.board.name}" now has permittivity ${permittivity} and loss tangent ${lossTangent}, and the diagnosis takes them as known.`,
      { action: { label: 'Undo', run: undo } },
    );
  }

  async #fit(): Promise<void> {
    const { sweeps, lines } = this;
    const [short, long] = sweeps.map((sweep) => sweep?.network);
    this.fitting.cancel();
    if (!short || !long) return void (this.result = undefined);
    const result = await this.fitting.run(({ signal }) => {
      if ((short.origin.kind === 'virtual') !== (long.origin.kind === 'virtual'))
        throw new UserError(
          'laminate.virtual',
          'One line is virtual and the other real. Sweep both on the same analyser.',
        );
      return call('bench.laminate', { short, long, ...lines }, { signal });
    });
    if (sweeps === this.sweeps && lines === this.lines) this.result = result;
  }
}

export const laminateTask = new LaminateTask();
