import type { KeptCalibrations } from '#api/calibration-api.ts';
import type { Calibration } from '#measurement/calibration/calibration.ts';
import type { Correction } from '#measurement/calibration/correct-sweep.ts';
import type { PortExtension } from '#measurement/calibration/port-extension.ts';
import { VIRTUAL_PORT } from '#measurement/instruments/instrument.ts';
import { messageOf } from '#base/user-error.ts';
import { call } from '../backend/index.ts';
import { instruments } from '../instruments/instruments.svelte.ts';

/** The kept calibrations, and the correction in force for the connected analyser. */
class Calibrations {
  inForce = $state.raw<Correction>({});
  /** Why the correction in force cannot be read. */
  problem = $state('');
  kept = $state.raw<KeptCalibrations>({ calibrations: [], problems: [] });
  readonly virtual = $derived(instruments.state.instrument?.virtual ?? instruments.port.startsWith(VIRTUAL_PORT));

  async refresh(): Promise<void> {
    const { virtual } = this;
    const [inForce, problem] = await call('calibration.inForce', { virtual }).then(
      (correction): [Correction, string] => [correction, ''],
      (error): [Correction, string] => [{}, messageOf(error)],
    );
    if (virtual !== this.virtual) return;
    this.inForce = inForce;
    this.problem = problem;
  }

  async list(): Promise<void> {
    this.kept = await call('calibration.list', {});
  }

  async use(name: string | null, virtual = this.virtual): Promise<void> {
    await call('calibration.use', { virtual, name });
    await this.refresh();
  }

  /** Returns the name that it was kept under. */
  async keep(calibration: Calibration): Promise<string> {
    const { name } = await call('calibration.keep', { calibration });
    await this.list();
    return name;
  }

  async remove(name: string): Promise<void> {
    await call('calibration.remove', { name });
    await Promise.all([this.list(), this.refresh()]);
  }

  /** Shows an extension at once. `keepExtension` puts it in force for the sweeps to come. */
  previewExtension(extension: PortExtension): void {
    this.inForce = { ...this.inForce, extension };
  }

  async keepExtension(extension: PortExtension): Promise<void> {
    await call('calibration.extend', { virtual: this.virtual, extension });
  }
}

export const calibrations = new Calibrations();
