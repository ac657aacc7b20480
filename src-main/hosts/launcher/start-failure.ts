import { dirname, join } from 'node:path';
import type { Obstacle } from './obstacle.ts';

const SANDBOX_REFUSED = /SUID sandbox helper|No usable sandbox|failed to execvp|Failed to move to new namespace/i;
const AS_ROOT = /Running as root without --no-sandbox/i;
const NO_SANDBOX = 'start with --no-sandbox, as in "npm start -- --no-sandbox", which gives up that protection';

const shellQuoted = (path: string): string => `'${path.replaceAll("'", `'\\''`)}'`;

/** Chromium's fatal line without its prefix, or else the last line. */
export function causeIn(stderr: string): string | undefined {
  const lines = stderr.split(/\r?\n/).filter((line) => line.trim() !== '');
  return (lines.find((line) => /\bFATAL\b/.test(line)) ?? lines.at(-1))?.replace(/^\[.*?\] */, '').trim();
}

function sandboxAdvice(binary: string): string[] {
  const helper = shellQuoted(join(dirname(binary), 'chrome-sandbox'));
  return [
    "For Electron's window, do one of these:",
    '  - install the deb, which brings an AppArmor profile',
    `  - give ${binary} an AppArmor profile with "userns", as docs/install.md shows`,
    // Chromium splits the helper's path at spaces.
    ...(/\s/.test(binary) ? [] : [`  - sudo chown root ${helper} && sudo chmod 4755 ${helper}`]),
    `  - ${NO_SANDBOX}`,
  ];
}

export function startFailure(binary: string, stderr: string, ending: string): Obstacle {
  if (AS_ROOT.test(stderr))
    return {
      obstacle: "Electron's sandbox does not run as root",
      advice: [`Use an ordinary account, or ${NO_SANDBOX}.`],
    };
  if (SANDBOX_REFUSED.test(stderr))
    return { obstacle: 'This system refuses Electron its sandbox', advice: sandboxAdvice(binary) };
  return { obstacle: `Electron did not start (${causeIn(stderr) ?? ending})` };
}
