// Accelerators are written in Electron's notation, as in `CmdOrCtrl+Shift+E`.
type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'shiftKey' | 'altKey'>;

export function matchesAccelerator(accelerator: string, press: KeyPress): boolean {
  const parts = accelerator.split('+');
  const key = parts.at(-1)!;
  // On a French keyboard the number row needs Shift to give digits, so go by the key's place.
  const sameKey = press.key.toLowerCase() === key.toLowerCase() || press.code === `Digit${key}`;
  return (
    sameKey &&
    !press.altKey &&
    (press.ctrlKey || press.metaKey) === parts.includes('CmdOrCtrl') &&
    press.shiftKey === parts.includes('Shift')
  );
}

export const acceleratorText = (accelerator: string): string =>
  accelerator.replace('CmdOrCtrl+', navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl+');
