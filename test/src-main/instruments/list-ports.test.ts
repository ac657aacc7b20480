import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { portError } from '#main/instruments/link/serial-stream.ts';
import { describePort, listSysfsPorts } from '#main/instruments/list-ports.ts';
import { scratchFolder } from '../../support/paths.ts';

test('analysers are known by their USB id, also when Windows gives it only inside its own', () => {
  const ports = [
    { path: 'COM3', vendorId: '0483', productId: '5740' },
    { path: 'COM4', pnpId: 'USB\\VID_04B4&PID_0008\\DEMO' },
    { path: 'COM5', vendorId: '16C0', productId: '0483' },
    { path: 'COM1' },
  ];
  expect(ports.map((port) => describePort(port).kind)).toEqual(['analyser', 'analyser', 'other', 'other']);
});

describe.skipIf(process.platform === 'win32')('on Linux', () => {
  test('USB ids are read from sysfs, and a port that is going away does not spoil the list', async () => {
    const root = scratchFolder();
    for (const folder of ['usb/1-2/1-2:1.0', 'tty/ttyACM0', 'tty/ttyACM1', 'tty/tty7'])
      mkdirSync(join(root, folder), { recursive: true });
    writeFileSync(join(root, 'usb/1-2/idVendor'), '04b4\n');
    writeFileSync(join(root, 'usb/1-2/idProduct'), '0008\n');
    symlinkSync(join(root, 'usb/1-2/1-2:1.0'), join(root, 'tty/ttyACM0/device'));
    expect(await listSysfsPorts(join(root, 'tty'))).toEqual([
      { path: '/dev/ttyACM0', vendorId: '04b4', productId: '0008' },
      { path: '/dev/ttyACM1' },
    ]);
  });
});

test.each([
  ['Error: No such file or directory, cannot open /dev/ttyACM0', 'port.missing', /Plug/],
  ['Opening COM9: File not found', 'port.missing', /Plug/],
  ['Error: Permission denied, cannot open /dev/ttyACM0', 'port.permission', /dialout/],
  ['Error: Device or resource busy, cannot open /dev/ttyACM0', 'port.busy', /ModemManager/],
  ['Opening COM3: Access denied', 'port.busy', /another program/],
])('"%s" gets a cause and a remedy', (words, code, remedy) => {
  expect(portError('PORT', new Error(words))).toMatchObject({ code, message: expect.stringMatching(remedy) });
});
