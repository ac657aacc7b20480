// Pans ten traces of 10,001 points in Chromium, one pointer move for each frame, and counts the frames.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { sessionTracesSchema } from '#api/desktop/session.ts';
import { complexArray } from '#base/math/complex-array.ts';
import { add, complex, div } from '#base/math/complex.ts';
import { seededRandom } from '#base/math/random.ts';
import { gridFrequencies } from '#rf/frequency.ts';
import { createNetwork } from '#rf/network.ts';
import { StateFile } from '#main/desktop/state-file.ts';
import { openApp } from '../support/app.ts';
import { scratchFolder } from '../support/paths.ts';

const [TRACES, POINTS, SECONDS] = [10, 10_001, 4];
/** About a NanoVNA's at 2.4 GHz, in each of the real and imaginary parts. */
const NOISE = 0.002;

function noisyResonance(index: number) {
  const { normal } = seededRandom(index);
  const hz = gridFrequencies({ startHz: 2.2e9, stopHz: 2.7e9, points: POINTS });
  const s11 = complexArray(POINTS, (point) => {
    const detuning = (hz[point] - 2.4e9 - index * 1e7) / 6e7;
    return add(div(complex(0.02, detuning), complex(1, detuning)), complex(NOISE * normal(), NOISE * normal()));
  });
  const network = createNetwork(hz, [s11], { kind: 'imported', label: `board ${index}` });
  return { measurement: { network }, style: index, visible: true, live: false, judged: index === 0 };
}

// As text, since tsx would add helpers of its own to a function.
const PAN = `new Promise((resolve) => {
  const chart = document.querySelector('[role=application]');
  const { left, top, width, height } = chart.getBoundingClientRect();
  const times = [];
  requestAnimationFrame(function frame(now) {
    const clientX = left + width / 2 + (width / 8) * Math.sin(times.push(now) / 15);
    chart.dispatchEvent(new PointerEvent('pointermove', { bubbles: true, clientX, clientY: top + height / 2 }));
    if (now - times[0] < ${1000 * SECONDS}) requestAnimationFrame(frame);
    else resolve(times);
  });
})`;

const home = scratchFolder();
await new StateFile(join(home, 'session-traces.json'), 'filtenna-session-traces', sessionTracesSchema).write({
  traces: Array.from({ length: TRACES }, (_, index) => noisyResonance(index)),
});
const { page, close } = await openApp({ home });
try {
  await page.getByRole('checkbox', { name: `board ${TRACES - 1}` }).waitFor();
  // The diagnosis would compete for the processor.
  await page.waitForTimeout(2000);
  await page.getByRole('progressbar').first().waitFor({ state: 'detached', timeout: 120_000 });
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Performance.enable');
  const threadSeconds = async () =>
    (await devtools.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'ThreadTime')!.value;
  for (const viewport of [
    { width: 1280, height: 720 },
    { width: 2560, height: 1440 },
  ]) {
    await page.setViewportSize(viewport);
    const box = (await page.getByRole('application').first().boundingBox())!;
    await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2);
    await page.mouse.down();
    const before = await threadSeconds();
    const times = await page.evaluate<number[]>(PAN);
    const threadMs = (1000 * ((await threadSeconds()) - before)) / times.length;
    await page.mouse.up();
    // The button is there only if the chart really moved.
    await page.getByRole('button', { name: 'Fit', exact: true }).click();
    const gaps = times.slice(1).map((time, index) => time - times[index]);
    const framesPerSecond = (1000 * gaps.length) / (times.at(-1)! - times[0]);
    console.log(
      `${TRACES} traces of ${POINTS} points at ${viewport.width} x ${viewport.height}: ${framesPerSecond.toFixed(1)} frames a second, ` +
        `${gaps.filter((gap) => gap > 25).length} of ${gaps.length} late, ${threadMs.toFixed(1)} ms of the page's thread for each (no graphics card; the target is 60)`,
    );
  }
} finally {
  await close();
  rmSync(home, { recursive: true });
}
