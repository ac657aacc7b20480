import type { Command } from 'commander';
import { returnLossMask, type Limit, type LimitMask } from '#analysis/compare/limit-mask.ts';
import { ISM_BAND, type Band } from '#rf/frequency.ts';
import { UserError } from '#base/user-error.ts';
import { parseBand, parseNumber } from '../arguments.ts';

export interface LimitFlags {
  readonly band?: Band;
  readonly returnLoss?: number;
  readonly limit?: readonly Limit[];
}

function parseLimit(text: string, earlier: readonly Limit[] = []): Limit[] {
  const match = /^(S11|S21):(below|above):([^:]+):(.+)$/i.exec(text);
  if (!match)
    throw new UserError('argument.limit', `"${text}" is not a limit. Write it as in S21:above:-1.5:2400M:2483.5M.`);
  const [parameter, side] = [match[1].toUpperCase(), match[2].toLowerCase()] as [Limit['parameter'], Limit['side']];
  return [...earlier, { parameter, side, db: parseNumber(match[3]), ...parseBand(match[4]) }];
}

export const addLimitOptions = (command: Command): Command =>
  command
    .option(
      '--band <F:F>',
      "the band to cover (default: the design's, or 2400M:2483.5M for curves that work near there)",
      parseBand,
    )
    .option('--return-loss <DB>', 'the least return loss in that band (default: 10)', parseNumber)
    .option('--limit <Sij:below|above:DB:F:F>', 'a further limit (repeatable)', parseLimit);

/** Without a usual band, only what the flags ask for is a limit. */
export function maskFrom({ band, returnLoss, limit = [] }: LimitFlags, usualBand: Band | null): LimitMask {
  const matched = band ?? usualBand ?? (returnLoss === undefined ? null : ISM_BAND);
  return [...(matched ? returnLossMask(matched, Math.abs(returnLoss ?? 10)) : []), ...limit];
}

/** The flags that would set these limits. */
export const flagsFor = (mask: LimitMask): string =>
  mask
    .map(({ parameter, side, db, startHz, stopHz }) => {
      const band = `${startHz / 1e6}M:${stopHz / 1e6}M`;
      return parameter === 'S11' ? `--band ${band}` : `--limit ${parameter}:${side}:${db}:${band}`;
    })
    .join(' ');
