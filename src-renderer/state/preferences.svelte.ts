import type { Theme } from '#api/desktop/session.ts';

export const preferences = $state<{ theme: Theme; showWelcome: boolean }>({ theme: 'system', showWelcome: true });
