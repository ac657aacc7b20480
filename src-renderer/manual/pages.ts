import { Marked } from 'marked';
import { escapeMarkup } from '#base/escape-markup.ts';
import readme from '../../README.md?raw';

export interface ManualPage {
  /** Its file's name, without the extension. */
  readonly name: string;
  readonly title: string;
  readonly text: string;
}

const texts = import.meta.glob<string>('../../docs/*.md', { query: '?raw', import: 'default', eager: true });

/** The README's table of pages gives the order of reading. */
const place = (name: string): number => {
  const row = readme.indexOf(`(docs/${name}.md)`, readme.search(/^\| \[[^\]]+\]\(docs\//m));
  return row < 0 ? readme.length : row;
};

export const MANUAL_PAGES: readonly ManualPage[] = Object.entries(texts)
  .map(([path, text]) => {
    const name = /([^/]+)\.md$/.exec(path)![1];
    return { name, text, title: /^# (.*)/m.exec(text)?.[1] ?? name };
  })
  .sort((a, b) => place(a.name) - place(b.name));

/** As the links between pages expect. */
const anchorOf = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} -]/gu, '')
    .replaceAll(' ', '-');

// The window goes nowhere else and fetches nothing, so only links within the manual stay links.
const markdown = new Marked({
  renderer: {
    heading({ tokens, text, depth }) {
      const tag = `h${Math.min(6, depth + 2)}`;
      return `<${tag} data-anchor="${anchorOf(text)}">${this.parser.parseInline(tokens)}</${tag}>`;
    },
    link({ href, tokens }) {
      const words = this.parser.parseInline(tokens);
      if (/^([\w-]+\.md)?(#[\w-]+)?$/.test(href)) return `<a href="${href}">${words}</a>`;
      return /^https?:/.test(href) && words !== escapeMarkup(href) ? `${words} (${escapeMarkup(href)})` : words;
    },
    image: () => '',
    html: ({ text }) => escapeMarkup(text),
  },
});

export const pageHtml = ({ text }: ManualPage): string => markdown.parse(text, { async: false });
