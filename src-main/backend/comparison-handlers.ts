import type { comparisonApi } from '../../shared/api/comparison-api.ts';
import type { Handlers } from '../../shared/api/endpoint.ts';
import type { BackendContext } from './context.ts';

export function comparisonHandlers(context: BackendContext): Handlers<typeof comparisonApi> {
  void context;
  return {};
}
