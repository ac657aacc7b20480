import { join } from 'node:path';
import type { calibrationApi } from '#api/calibration-api.ts';
import type { Handlers } from '#api/endpoint.ts';
import { CalibrationStore } from '../calibration/calibration-store.ts';
import type { BackendContext } from './context.ts';

export function calibrationHandlers({ folders }: BackendContext): Handlers<typeof calibrationApi> {
  const store = new CalibrationStore(join(folders.data, 'calibrations'));
  return {
    'calibration.inForce': ({ virtual }) => store.inForce(virtual),
    'calibration.use': ({ virtual, name }) => store.use(virtual, name ?? undefined),
    'calibration.extend': ({ virtual, extension }) => store.extend(virtual, extension),
    'calibration.list': () => store.list(),
    'calibration.keep': async ({ calibration }) => ({ name: await store.keep(calibration) }),
    'calibration.remove': ({ name }) => store.remove(name),
  };
}
