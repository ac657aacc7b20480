import type { Diagnosis } from '#analysis/diagnosis/diagnosis.ts';
import type { YieldEstimate } from '#analysis/yield/yield.ts';
import type { Contract } from '#api/contract.ts';
import type { InputOf } from '#api/endpoint.ts';
import { callBackend, type SolverFlags } from '../call-backend.ts';

/** The yield comes with every diagnosis that needed the solver, since it reuses the same runs. */
export async function causeAndYield(
  request: InputOf<Contract['comparison.diagnose']>,
  flags: SolverFlags & { readonly seed?: number },
): Promise<{ diagnosis: Diagnosis; yieldEstimate?: YieldEstimate }> {
  const diagnosis = await callBackend('comparison.diagnose', request, flags);
  if (diagnosis.fullWaveRuns === 0) return { diagnosis };
  return { diagnosis, yieldEstimate: await callBackend('comparison.yield', { ...request, seed: flags.seed }, flags) };
}
