// Time skewing. A pass sweeps the planes of constant y once and takes each through several time steps, every step one
// plane behind the last, while they are in the core's cache. Threads claim passes in turn and follow one another
// through the grid, so no thread owns a region and none waits at a barrier each step.

export interface WavefrontPlan {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  /** Shared counters; see the slots below. */
  readonly control: Int32Array;
  readonly planes: number;
  readonly stepsPerPass: number;
  /** Byte addresses and sizes in `memory`. */
  readonly fields: number;
  readonly tables: readonly number[];
  readonly rowBytes: number;
  readonly planeBytes: number;
  /** For each plane, the floats of `memory` that the source adds to. */
  readonly sources: readonly (readonly { readonly index: number; readonly gain: number }[])[];
  readonly waveform: Float32Array;
}

/** Each counter has a cache line to itself. */
const SLOT = 16;
const [NEXT_PASS, PASS_LIMIT, FIRST_PROGRESS] = [0, SLOT, 2 * SLOT];
export const MAX_THREADS = 32;
const RING = 2 * MAX_THREADS;
const CLOSED = -1;
/** A thread that catches up with the one ahead lets it gain this many planes, rather than wait at every plane. */
const LEAD = 16;
const SPINS_BEFORE_SLEEP = 50_000;

export const createControl = (): Int32Array =>
  new Int32Array(new SharedArrayBuffer(4 * (FIRST_PROGRESS + RING * SLOT)));

function publish(control: Int32Array, slot: number, value: number): void {
  Atomics.store(control, slot, value);
  Atomics.notify(control, slot);
}

/** Waits until a counter reaches `least`, or is closed, and returns it. */
function awaitCount(control: Int32Array, slot: number, least: number): number {
  for (let spins = 0; ; spins++) {
    const value = Atomics.load(control, slot);
    if (value >= least || value === CLOSED) return value;
    if (spins > SPINS_BEFORE_SLEEP) Atomics.wait(control, slot, value);
  }
}

const progressSlot = (pass: number): number => FIRST_PROGRESS + (pass % RING) * SLOT;

/** Returns a function that runs passes until none is left to claim. */
function passRunner(plan: WavefrontPlan): () => void {
  const { control, planes, stepsPerPass, fields, tables, rowBytes, planeBytes, sources, waveform } = plan;
  const instance = new WebAssembly.Instance(plan.module, { env: { memory: plan.memory } });
  const stepPlane = instance.exports.stepPlane as (fields: number, table: number, row: number, plane: number) => void;
  const floats = new Float32Array(plan.memory.buffer);

  function runPass(pass: number): void {
    let ahead = pass === 0 ? planes : 0;
    for (let front = 0; front < planes + stepsPerPass - 1; front++) {
      const needed = Math.min(planes, front + 2);
      if (ahead < needed)
        ahead =
          awaitCount(control, progressSlot(pass - 1), (pass - 1) * planes + Math.min(planes, needed + LEAD)) -
          (pass - 1) * planes;
      for (let lag = Math.max(0, front - planes + 1); lag <= Math.min(front, stepsPerPass - 1); lag++) {
        const plane = front - lag;
        stepPlane(fields + plane * planeBytes, tables[plane], rowBytes, planeBytes);
        const step = pass * stepsPerPass + lag;
        if (step < waveform.length)
          for (const { index, gain } of sources[plane]) floats[index] += gain * waveform[step];
      }
      const finished = front - stepsPerPass + 2;
      if (finished > 0) publish(control, progressSlot(pass), pass * planes + finished);
    }
  }

  return () => {
    for (;;) {
      const pass = Atomics.load(control, NEXT_PASS);
      if (pass >= Atomics.load(control, PASS_LIMIT)) return;
      if (Atomics.compareExchange(control, NEXT_PASS, pass, pass + 1) === pass) runPass(pass);
    }
  };
}

/** The leading thread's side. Helpers may join late or never: it then does their share itself. */
export function leadWavefront(plan: WavefrontPlan): {
  runPasses(count: number, meanwhile?: () => void): void;
  close(): void;
} {
  const work = passRunner(plan);
  let limit = 0;
  return {
    runPasses(count, meanwhile) {
      limit += count;
      publish(plan.control, PASS_LIMIT, limit);
      meanwhile?.();
      work();
      awaitCount(plan.control, progressSlot(limit - 1), limit * plan.planes);
    },
    close: () => publish(plan.control, PASS_LIMIT, CLOSED),
  };
}

/** A helper thread's side. It blocks until the leader closes. */
export function helpWavefront(plan: WavefrontPlan): void {
  const work = passRunner(plan);
  while (awaitCount(plan.control, PASS_LIMIT, Atomics.load(plan.control, NEXT_PASS) + 1) !== CLOSED) work();
}
