import type { Command } from 'commander';

export function addArchiveCommand(program: Command): void {
  void program;
}
