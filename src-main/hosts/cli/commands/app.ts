import type { Command } from 'commander';

export function addAppCommand(program: Command): void {
  void program;
}
