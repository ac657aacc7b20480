import type { ReadOptions } from '#measurement/files/reading.ts';
import type { TableQuestion } from '#measurement/files/table/unclear-table.ts';
import type { Network } from '#rf/network.ts';

/** What the import dialog shows. Closing it answers with nothing. */
export type Prompt = { readonly fileName: string } & (
  | { readonly kind: 'reading'; readonly cancel: () => void }
  | {
      readonly kind: 'table';
      readonly question: TableQuestion;
      readonly options: ReadOptions;
      readonly answer: (options?: ReadOptions) => void;
    }
  | {
      readonly kind: 'traces';
      readonly choices: readonly Network[];
      readonly answer: (chosen?: readonly Network[]) => void;
    }
);

class ImportPrompt {
  current = $state.raw<Prompt | null>(null);

  /** Shows a prompt until it is answered. */
  async ask<T>(prompt: (answer: (value?: T) => void) => Prompt): Promise<T | undefined> {
    const value = await new Promise<T | undefined>((resolve) => (this.current = prompt(resolve)));
    this.current = null;
    return value;
  }
}

export const importPrompt = new ImportPrompt();
