import type { instrumentsApi } from '../../shared/api/instruments-api.ts';
import type { Handlers } from '../../shared/api/endpoint.ts';
import { UserError } from '../../shared/user-error.ts';
import type { BackendContext } from './context.ts';

export function instrumentsHandlers(context: BackendContext): Handlers<typeof instrumentsApi> {
  void context;
  const absent = (): never => {
    throw new UserError('instrument.absent', 'The instrument drivers are not built yet.');
  };
  return {
    'instruments.list': absent,
    'instruments.watch': absent,
    'instruments.connect': absent,
    'instruments.disconnect': absent,
    'instruments.attach': absent,
    'instruments.rawSweep': absent,
  };
}
