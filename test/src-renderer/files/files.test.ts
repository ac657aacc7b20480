import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { homeWith, openApp, type App } from '../../support/app.ts';
import { lacks } from '../../support/needs.ts';
import { repoPath } from '../../support/paths.ts';

describe.skipIf(lacks('chromium'))('files in the app', () => {
  let app: App;
  beforeAll(async () => void (app = await openApp({ home: homeWith('model-1-tuned') })));
  afterAll(() => app.close());

  async function open(files: Record<string, string | Buffer>) {
    const chooser = app.page.waitForEvent('filechooser');
    await app.page.getByRole('button', { name: 'Open…' }).click();
    await (
      await chooser
    ).setFiles(
      Object.entries(files).map(([name, text]) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) })),
    );
  }
  const dialog = () => app.page.getByRole('dialog');
  const confirm = () => dialog().getByRole('button', { name: 'Open' }).click();
  const traces = () => app.page.getByRole('group', { name: 'Traces' });

  // First, while the board is still on the Bench.
  test('the antenna view follows its slider', async () => {
    await app.page.getByRole('button', { name: 'Antenna' }).click();
    await app.page.getByRole('slider', { name: 'Frequency' }).press('Home');
    await app.page.getByRole('img', { name: 'Surface current on the board at 2200 MHz' }).waitFor();
    expect(
      Number((await app.page.getByRole('definition').first().innerText()).replace('−', '-').replace(' dBi', '')),
    ).toBeLessThan(-5);
    await app.page.getByLabel('Board', { exact: true }).selectOption('none:');
  });

  test('a broken file is reported, and the unclear table after it is previewed and asked about', async () => {
    await open({ 'broken.s1p': '# Hz S RI\n1 0.1 x\n', 'bare.txt': '2400 -20.5\n2500 -3\n' });
    await dialog().getByRole('cell', { name: '-20.5' }).waitFor();
    await dialog().getByLabel('Column 1').selectOption('freq');
    expect(await dialog().getByRole('button', { name: 'Open' }).isDisabled()).toBe(true);
    await dialog().getByLabel('Column 2').selectOption('s11-db');
    expect(await app.axe()).toEqual([]);
    await confirm();
    await dialog().getByLabel('MHz').check();
    await confirm();
    await traces().getByText('bare.txt').waitFor();
    expect(await app.page.getByText('broken.s1p, line 2').count()).toBeGreaterThan(0);
  });

  test('the user picks from a parametric report', async () => {
    await open({ 'report.csv': '"w [mm]","Freq [GHz]","dB(S(1,1)) []"\n3,2.4,-1\n3,2.5,-2\n4,2.4,-3\n4,2.5,-4\n' });
    await dialog().getByRole('checkbox', { name: 'w=4mm' }).check();
    await dialog().getByRole('checkbox', { name: 'w=3mm' }).uncheck();
    await confirm();
    await traces().getByText('w=4mm').waitFor();
    expect(await traces().getByText('w=3mm').count()).toBe(0);
  });

  test('an S21 that was saved as a one-port joins its S11', async () => {
    const sweep = (level) => `# GHz S DB\n2.3 ${level} 10\n2.6 ${level} 20\n`;
    await open({ 'a-s21.s1p': sweep(-2), 'b-s11.s1p': sweep(-15) });
    await traces().getByText('b-s11.s1p + a-s21.s1p').first().waitFor();
  });

  test('two files of S21 alone are shown as that, and compared', async () => {
    const sweep = (mhz) =>
      ['# MHz S DB', ...[-200, -100, 0, 100, 200].map((off) => `${mhz + off} ${-2 - Math.abs(off) / 10} 30`), ''].join(
        '\n',
      );
    await open({ 'meas-s21.s1p': sweep(2460), 'sim-s21.s1p': sweep(2440) });
    const verdict = app.page.getByRole('region', { name: 'Verdict' });
    await verdict.getByText(/^The sweep sits 20\.0 MHz/).waitFor();
    await verdict.getByRole('row', { name: 'Insertion loss 2.00 dB 2.00 dB' }).waitFor();
    expect(await app.page.getByRole('button', { name: 'S21', exact: true }).getAttribute('aria-pressed')).toBe('true');
    await verdict.getByRole('button', { name: /^Use 24/ }).click();
    await verdict.getByText(/S21 (is|stays) /).waitFor();
  });

  test('a design in UTF-16 opens, and its misspelt key is named', async () => {
    const text = readFileSync(repoPath('test', 'fixtures', 'design-v1.json'), 'utf8').replace('overEtch', 'overetch');
    await open({ 'mine.json': Buffer.from(`\uFEFF${text}`, 'utf16le') });
    await app.page.getByText('did you mean "overEtch"').first().waitFor();
  });

  test('the Design screen saves fabrication files', async () => {
    await app.page.getByText('Design', { exact: true }).first().click();
    const download = app.page.waitForEvent('download');
    await app.page.getByRole('button', { name: 'Mirrored SVG' }).click();
    expect(readFileSync(await (await download).path(), 'utf8')).toContain('top copper, mirrored');
    expect(app.errors).toEqual([]);
  });
});
