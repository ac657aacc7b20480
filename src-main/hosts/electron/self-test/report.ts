import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { productVersion } from '#main/storage/folders.ts';

interface Step {
  readonly name: string;
  state: 'not run' | 'running' | 'passed' | 'failed';
  seconds?: number;
}

/** A file, since a packed Windows app has no dependable stdout. It is rewritten at each step, so a crash leaves a trail. */
export class Report {
  private readonly steps: Step[];
  private failure?: string;
  private beganMs = 0;

  constructor(
    private readonly path: string,
    names: readonly string[],
  ) {
    this.steps = names.map((name) => ({ name, state: 'not run' }));
    mkdirSync(dirname(path), { recursive: true });
    this.write();
  }

  /** Begins the next step. */
  begin(): void {
    this.steps.find(({ state }) => state === 'not run')!.state = 'running';
    this.beganMs = performance.now();
    this.write();
  }

  /** Ends the running step. The first failure is the one that is kept. */
  end(failure?: string): void {
    this.failure ??= failure;
    const step = this.steps.find(({ state }) => state === 'running');
    if (step) step.state = this.failure === undefined ? 'passed' : 'failed';
    if (step) step.seconds = Math.round(performance.now() - this.beganMs) / 1000;
    this.write();
  }

  private write(): void {
    const { steps, failure } = this;
    const passed = failure === undefined && steps.every(({ state }) => state === 'passed');
    const { platform, arch, versions } = process;
    const system = { platform, arch, electron: versions.electron, node: versions.node };
    const report = {
      format: 'filtenna-self-test',
      version: 1,
      release: productVersion(),
      system,
      passed,
      failure,
      steps,
    };
    writeFileSync(this.path, `${JSON.stringify(report, null, 2)}\n`);
  }
}
