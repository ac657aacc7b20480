import { gainRequestSchema, type MeasuredGain } from '#analysis/gain/gain.ts';
import { laminateRequestSchema, type Laminate } from '#analysis/laminate/laminate.ts';
import { matchRequestSchema, type MatchResult } from '#analysis/matching/match.ts';
import { takes } from './endpoint.ts';

export const benchTasksApi = {
  'bench.gain': takes(gainRequestSchema).returns<MeasuredGain>(),
  'bench.laminate': takes(laminateRequestSchema).returns<Laminate>(),
  'bench.match': takes(matchRequestSchema).returns<MatchResult>(),
};
