import type { Failure } from '#api/failure.ts';

export interface JobOrder {
  readonly task: string;
  readonly input: unknown;
}

export type JobReport = { readonly update: unknown } | { readonly result: unknown } | { readonly failure: Failure };
