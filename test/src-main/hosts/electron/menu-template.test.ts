import type { MenuItemConstructorOptions as Item } from 'electron';
import { expect, test } from 'vitest';
import { menuTemplate } from '#main/hosts/electron/menu-template.ts';

const menus = [
  { label: 'Sweep', items: [{ id: 'start', label: 'Start' }] },
  { label: 'File', items: [{ label: 'Open recent', items: [{ id: 'recent', label: 'R&D.s1p' }] }] },
];
const names = (items: unknown) => (items as Item[]).map(({ label, role, type }) => label ?? role ?? type);

test('on Windows and Linux, Quit ends the File menu and About is under Help', () => {
  const bar = menuTemplate(menus, () => {}, false);
  expect(names(bar)).toEqual(['&File', '&Edit', '&View', '&Sweep', '&Help']);
  expect(names(bar[0].submenu)).toEqual(['Open recent', 'separator', 'quit']);
  expect(names(bar[4].submenu)).toEqual(['about']);
});

test('macOS has its application and window menus, and the Edit roles without which paste does not work', () => {
  const bar = menuTemplate(menus, () => {}, true);
  expect(names(bar)).toEqual(['appMenu', '&File', '&Edit', '&View', '&Sweep', 'windowMenu']);
  expect(names(bar[2].submenu)).toContain('paste');
});

test('an ampersand in a file name stays an ampersand', () => {
  const [recent] = menuTemplate(menus, () => {}, false)[0].submenu as Item[];
  expect(names(recent.submenu)).toEqual(['R&&D.s1p']);
});
