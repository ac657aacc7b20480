import type { Command } from 'commander';

export function addInfoCommand(program: Command): void {
  void program;
}
