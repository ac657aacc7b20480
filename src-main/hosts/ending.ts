/** Listen to these for good, not once: under npm one Ctrl-C arrives twice, and the second must not cut the clean-up short. */
export const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** How long the app waits for an instrument to be handed back. One that hangs must not keep it alive. */
export const HAND_BACK_MS = 5000;

/** A second start with this switch asks the running app to quit. Windows has no signal that does so gently. */
export const QUIT_SWITCH = '--quit';
