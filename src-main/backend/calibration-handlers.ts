import type { calibrationApi } from '../../shared/api/calibration-api.ts';
import type { Handlers } from '../../shared/api/endpoint.ts';
import type { BackendContext } from './context.ts';

export function calibrationHandlers(context: BackendContext): Handlers<typeof calibrationApi> {
  void context;
  return {};
}
