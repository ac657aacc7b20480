import type { Theme } from '../../shared/desktop/session.ts';

export const preferences = $state<{ theme: Theme }>({ theme: 'system' });
