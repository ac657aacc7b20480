/** The dialog that a menu or a button has asked for, and the side panel that is unfolded, by its label. */
export const dialogs = $state<{ open: 'axes' | 'shortcuts' | 'manual' | null; unfolded: string | null }>({
  open: null,
  unfolded: null,
});
