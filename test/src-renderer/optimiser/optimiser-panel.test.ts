import { describe, expect, test } from 'vitest';
import { homeWith, openApp } from '../../support/app.ts';
import { lacks } from '../../support/needs.ts';

describe.skipIf(lacks('chromium'))('the optimiser panel', () => {
  test('it refuses a reversed band, and keeps the best run when cancelled', async () => {
    const { page, errors, axe, close } = await openApp({ home: homeWith('model-1') });
    try {
      page.setDefaultTimeout(60_000);
      await page.getByRole('navigation').getByText('Design').click();
      const panel = page.getByRole('region', { name: 'Optimiser' });
      const optimiseUpTo = async (stop: string) => {
        await panel.getByLabel('Band to').fill(stop);
        await panel.getByRole('button', { name: 'Optimise' }).click();
      };

      await optimiseUpTo('2300 MHz');
      expect(await panel.getByRole('alert').innerText()).toMatch(/band must stop above its start/);

      // Model 1's own run is shipped, so the first figure comes without solving.
      await optimiseUpTo('2480 MHz');
      expect(await panel.getByRole('listitem').first().innerText()).toMatch(/^2\.\d dB$/);
      await panel.getByRole('button', { name: 'Cancel' }).click();
      expect(await panel.getByRole('status').innerText()).toMatch(/^Stopped early. The best full-wave run gave \d/);
      expect(await axe()).toEqual([]);
      expect(errors).toEqual([]);
    } finally {
      await close();
    }
  }, 180_000);
});
