import type { z } from 'zod';
import type { JobControl } from '#base/jobs/job-control.ts';

/** One call of the API. Every call can be cancelled and can send updates; a subscription is a call that stays open. */
export interface Endpoint<Input, Output, Update> {
  readonly input: z.ZodType<Input>;
  /** Never set: it only carries the types. */
  readonly types?: { readonly output: Output; readonly update: Update };
}

export type Endpoints = Record<string, Endpoint<unknown, unknown, unknown>>;

export type InputOf<E> = E extends Endpoint<infer Input, unknown, unknown> ? Input : never;
export type OutputOf<E> = E extends Endpoint<unknown, infer Output, unknown> ? Output : never;
export type UpdateOf<E> = E extends Endpoint<unknown, unknown, infer Update> ? Update : never;

/** `takes(schema).returns<Output, Update>()` */
export function takes<Input>(input: z.ZodType<Input>): {
  returns<Output, Update = never>(): Endpoint<Input, Output, Update>;
} {
  return { returns: () => ({ input }) };
}

export type Handlers<Set extends Endpoints> = {
  readonly [Method in keyof Set]: (
    input: InputOf<Set[Method]>,
    control: Required<JobControl<UpdateOf<Set[Method]>>>,
  ) => OutputOf<Set[Method]> | Promise<OutputOf<Set[Method]>>;
};
