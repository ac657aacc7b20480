import type { MenuItemConstructorOptions as Item } from 'electron';
import type { NativeMenu } from '#api/shell-api.ts';

const SEPARATOR: Item = { type: 'separator' };

/** A lone ampersand would become a mnemonic, and labels include the names of users' files. */
const literal = (label: string): string => label.replaceAll('&', '&&');

function toItem(item: NativeMenu['items'][number], onCommand: (id: string) => void): Item {
  if (item === 'separator') return SEPARATOR;
  const label = literal(item.label);
  if ('items' in item)
    return { label, enabled: item.items.length > 0, submenu: item.items.map((inner) => toItem(inner, onCommand)) };
  return {
    label,
    enabled: item.enabled ?? true,
    // The page handles the keys in both hosts. macOS gives the menu only those that the page has left alone.
    accelerator: item.accelerator,
    registerAccelerator: false,
    click: () => onCommand(item.id),
  };
}

/** The page's menus, among the items that the platform expects of every app. */
export function menuTemplate(menus: readonly NativeMenu[], onCommand: (id: string) => void, isMac: boolean): Item[] {
  const standard: Record<string, Item[]> = {
    File: [{ role: isMac ? 'close' : 'quit' }],
    Edit: (['undo', 'redo', 'cut', 'copy', 'paste', 'selectAll'] as const).map((role) => ({ role })),
    View: (['zoomIn', 'zoomOut', 'resetZoom', 'togglefullscreen'] as const).map((role) => ({ role })),
    Help: isMac ? [] : [{ role: 'about' }],
  };
  const own = menus.map(({ label }) => label).filter((label) => !Object.hasOwn(standard, label));
  const menuNamed = (label: string): Item[] => {
    const first = menus.find((menu) => menu.label === label)?.items.map((item) => toItem(item, onCommand)) ?? [];
    const last = own.includes(label) ? [] : standard[label];
    const submenu = [...first, ...(first.length > 0 && last.length > 0 ? [SEPARATOR] : []), ...last];
    return submenu.length > 0 ? [{ label: `&${literal(label)}`, submenu }] : [];
  };
  const onMac = (role: Item['role']): Item[] => (isMac ? [{ role }] : []);
  return [
    ...onMac('appMenu'),
    ...['File', 'Edit', 'View', ...own].flatMap(menuNamed),
    ...onMac('windowMenu'),
    ...menuNamed('Help'),
  ];
}
