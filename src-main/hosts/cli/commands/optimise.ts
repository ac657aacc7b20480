import type { Command } from 'commander';

export function addOptimiseCommand(program: Command): void {
  void program;
}
