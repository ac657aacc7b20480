import { isPassLimit, ISM_MASK, returnLossMask, type LimitMask } from '#analysis/compare/limit-mask.ts';
import { usualBand } from '#analysis/compare/usual-limits.ts';
import { statedBandOf, type Board } from '#board/filtenna/board.ts';
import type { Network } from '#rf/network.ts';

/** The limits in force: those that the user typed, or else those that suit the board and the traces. */
export class Limits {
  typed = $state.raw<LimitMask | null>(null);
  readonly #subject: () => { board: Board | null; traces: readonly (Network | null)[] };

  constructor(subject: () => { board: Board | null; traces: readonly (Network | null)[] }) {
    this.#subject = subject;
  }

  // Numbers in between, so that a new sweep does not make a new mask of the same band.
  readonly #band = $derived.by(() => usualBand(this.#subject().board, this.#subject().traces));
  readonly #startHz = $derived(this.#band?.startHz ?? 0);
  readonly #stopHz = $derived(this.#band?.stopHz ?? 0);

  readonly usual = $derived(this.#stopHz ? returnLossMask({ startHz: this.#startHz, stopHz: this.#stopHz }) : []);
  readonly mask = $derived(this.typed ?? this.usual);

  /** Version 1 kept the limits, but not whether they were typed. */
  restore(mask: LimitMask, isTyped?: boolean): void {
    const isLike = (other: LimitMask): boolean =>
      mask.length === other.length &&
      other.every((limit, index) => Object.entries(limit).every(([key, value]) => mask[index][key as 'db'] === value));
    const { board } = this.#subject();
    const band = board && statedBandOf(board);
    this.typed = (isTyped ?? !isLike(band ? returnLossMask(band) : ISM_MASK)) ? mask : null;
  }

  /** Whether the typed limits were for another band than that of a board which is replacing `before`. */
  areStaleFor(board: Board, before: Board | null): boolean {
    const [from, to] = [before && statedBandOf(before), statedBandOf(board)];
    if (!this.typed || !to) return false;
    if (from && (from.startHz !== to.startHz || from.stopHz !== to.stopHz)) return true;
    const touches = this.typed.some((one) => isPassLimit(one) && one.startHz < to.stopHz && one.stopHz > to.startHz);
    return before?.name !== board.name && !touches;
  }
}
