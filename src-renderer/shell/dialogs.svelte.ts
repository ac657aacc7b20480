/** The dialog that a menu or a button has asked for. */
export const dialogs = $state<{ open: 'axes' | 'shortcuts' | null }>({ open: null });
