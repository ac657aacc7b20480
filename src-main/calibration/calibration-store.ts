import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import type { KeptCalibrations } from '#api/calibration-api.ts';
import { writeCalibrationFile } from '#measurement/calibration/calibration-file.ts';
import type { Calibration } from '#measurement/calibration/calibration.ts';
import type { Correction } from '#measurement/calibration/correct-sweep.ts';
import { portExtensionSchema, type PortExtension } from '#measurement/calibration/port-extension.ts';
import { messageOf, UserError } from '#base/user-error.ts';
import { decodeFile } from '#base/text-encoding.ts';
import { parseJson, refuseNewerVersion, validate } from '#base/versioned-json.ts';
import { createTurns } from '../storage/in-turn.ts';
import { errorCode, fileError, writeUserFile } from '../storage/user-files.ts';
import { loadCalibration } from './calibration-files.ts';

const CHOICE_FORMAT = { format: 'filtenna-calibration-in-force', version: 1 } as const;
const choiceSchema = z.object({ name: z.string().optional(), extension: portExtensionSchema.optional() });
type Choice = z.output<typeof choiceSchema>;

/** The named calibrations in a folder, and which of them is in force. Calls take effect in the order made. */
export class CalibrationStore {
  private readonly inTurn = createTurns();

  constructor(private readonly folder: string) {}

  list(): Promise<KeptCalibrations> {
    return this.inTurn(async () => {
      const files = existsSync(this.folder) ? await readdir(this.folder) : [];
      const calibrations: Calibration[] = [];
      const problems: string[] = [];
      for (const file of files.filter((name) => name.endsWith('.cal'))) {
        await loadCalibration(join(this.folder, file)).then(
          (calibration) => calibrations.push(calibration),
          (error) => problems.push(messageOf(error)),
        );
      }
      return { calibrations: calibrations.sort((a, b) => (b.time ?? '').localeCompare(a.time ?? '')), problems };
    });
  }

  keep(calibration: Calibration): Promise<string> {
    return this.inTurn(async () => {
      let { name } = calibration;
      for (let copy = 2; existsSync(this.pathOf(name)); copy++) name = `${calibration.name.slice(0, 190)} (${copy})`;
      await this.write(this.pathOf(name), writeCalibrationFile({ ...calibration, name }));
      return name;
    });
  }

  remove(name: string): Promise<void> {
    return this.inTurn(async () => {
      for (const virtual of [false, true]) {
        if ((await this.choice(virtual)).name === name) await this.choose(virtual, {});
      }
      await rm(this.pathOf(name), { force: true });
    });
  }

  inForce(virtual: boolean): Promise<Correction> {
    return this.inTurn(async () => this.resolve(await this.choice(virtual)));
  }

  use(virtual: boolean, name: string | undefined): Promise<Correction> {
    return this.inTurn(async () => {
      const correction = await this.resolve({ name });
      if (correction.calibration?.virtual && !virtual) {
        throw new UserError(
          'calibration.virtual',
          `"${name}" was made on the virtual analyser. Choose one made on a real instrument.`,
        );
      }
      await this.choose(virtual, { name });
      return correction;
    });
  }

  extend(virtual: boolean, extension: PortExtension): Promise<void> {
    return this.inTurn(async () => this.choose(virtual, { ...(await this.choice(virtual)), extension }));
  }

  /** The hash keeps apart names that differ only in case or punctuation. */
  private pathOf(name: string): string {
    const hash = createHash('sha256').update(name).digest('hex').slice(0, 8);
    return join(this.folder, `${name.replace(/[^a-z0-9]+/gi, '-').slice(0, 60)}-${hash}.cal`);
  }

  private choicePath(virtual: boolean): string {
    return join(this.folder, virtual ? 'in-force-virtual.json' : 'in-force.json');
  }

  private async resolve({ name, extension }: Choice): Promise<Correction> {
    if (name === undefined) return { extension };
    if (existsSync(this.pathOf(name))) return { calibration: await loadCalibration(this.pathOf(name)), extension };
    throw new UserError('calibration.missing', `The calibration "${name}" is no longer kept. Choose another, or none.`);
  }

  private async choice(virtual: boolean): Promise<Choice> {
    const path = this.choicePath(virtual);
    const text = await readFile(path).then(decodeFile, (error: unknown) => {
      if (errorCode(error) === 'ENOENT') return '{}';
      throw fileError('read', path, error);
    });
    const value = parseJson(text, path);
    refuseNewerVersion(value, CHOICE_FORMAT.version, path);
    return validate(choiceSchema, value, path);
  }

  private choose(virtual: boolean, choice: Choice): Promise<void> {
    return this.write(this.choicePath(virtual), `${JSON.stringify({ ...CHOICE_FORMAT, ...choice }, null, 2)}\n`);
  }

  private async write(path: string, text: string): Promise<void> {
    await mkdir(this.folder, { recursive: true }).catch((error: unknown) => {
      throw fileError('write', this.folder, error);
    });
    await writeUserFile(path, text);
  }
}
