import { execFile } from 'node:child_process';
import { repoPath } from './paths.ts';

export const CLI_PATH = repoPath('dist', 'main', 'cli.js');

/** Runs the built `filtenna` command. */
export function filtenna(...args: string[]) {
  return new Promise<{ status: number; stdout: string; stderr: string }>((resolve) => {
    execFile(process.execPath, [CLI_PATH, ...args], { maxBuffer: 1e8 }, (error, stdout, stderr) =>
      resolve({ status: error ? Number(error.code ?? -1) : 0, stdout, stderr }),
    );
  });
}
