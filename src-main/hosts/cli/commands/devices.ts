import type { Command } from 'commander';

export function addDevicesCommand(program: Command): void {
  void program;
}
