import { Menu, type BrowserWindow, type MenuItem } from 'electron';
import { setTimeout as delay } from 'node:timers/promises';

const POLL_MS = 100;
const SETTLE_MS = 500;

/** Waits until `look` finds something. The watchdog bounds the wait. */
export async function until<T>(look: () => T | Promise<T>): Promise<NonNullable<T>> {
  for (;;) {
    const found = await look();
    if (found) return found;
    await delay(POLL_MS);
  }
}

const itemsOf = (menu: Menu | null | undefined): MenuItem[] =>
  menu?.items.flatMap((item) => [item, ...itemsOf(item.submenu)]) ?? [];

/** Works the window as a user does. */
export class WindowDriver {
  constructor(readonly window: BrowserWindow) {}

  inPage<T>(expression: string): Promise<T> {
    return this.window.webContents.executeJavaScript(expression, true) as Promise<T>;
  }

  sees(text: string): Promise<unknown> {
    return until(() => this.inPage(`document.body.innerText.includes(${JSON.stringify(text)})`));
  }

  /** A command of the native menu, once the page has enabled it. */
  menuItem(label: string): Promise<MenuItem> {
    const isCommand = (item: MenuItem): boolean =>
      item.enabled && !item.submenu && item.label.replace(' ✓', '') === label;
    return until(() => itemsOf(Menu.getApplicationMenu()).find(isCommand));
  }

  async choose(label: string, event = {}): Promise<void> {
    // A click on a menu that the page is just replacing, or behind a dialog, would be lost.
    const state = (): string =>
      JSON.stringify(itemsOf(Menu.getApplicationMenu()).map(({ label, enabled }) => [label, enabled]));
    await until(async () => {
      const before = state();
      await delay(SETTLE_MS);
      return (await this.inPage(`!document.querySelector('dialog:modal')`)) && state() === before;
    });
    const item = await this.menuItem(label);
    (item.click as (...args: unknown[]) => void)(event, this.window, this.window.webContents);
  }

  /** Presses the button with this text, in the open dialog if there is one. */
  async press(text: string): Promise<void> {
    await until(() =>
      this.inPage(`(() => {
        const buttons = [...(document.querySelector('dialog:modal') ?? document).querySelectorAll('button:enabled')];
        const button = buttons.find((button) => button.textContent.trim() === ${JSON.stringify(text)});
        button?.click();
        return button !== undefined;
      })()`),
    );
  }
}
