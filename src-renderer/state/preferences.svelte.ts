import type { Theme } from '#api/desktop/session.ts';

export const preferences = $state<{ theme: Theme }>({ theme: 'system' });
