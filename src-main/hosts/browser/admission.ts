import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

export type Admission = { readonly file: string } | { readonly refusal: string };

function isSame(given: string, token: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(token)];
  return a.length === b.length && timingSafeEqual(a, b);
}

/**
 * Which of its files a request may have. The token comes as `/?token=TOKEN` for the page and as `/TOKEN/FILE` for the
 * rest. It is never a cookie, which a browser would also send to every other server on this machine.
 */
export function admit({ headers: { host = '', origin }, url = '' }: IncomingMessage, token: string): Admission {
  // Any port, so that an SSH tunnel works; any other name may be a rebinding of somebody's domain.
  if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(host)) return { refusal: 'This app answers only on 127.0.0.1.' };
  if (origin !== undefined && origin !== `http://${host}`) return { refusal: 'This app answers only its own page.' };
  const [path, query] = url.split('?');
  const [, first = '', ...rest] = path.split('/');
  if (path === '/' && isSame(new URLSearchParams(query).get('token') ?? '', token)) return { file: 'index.html' };
  if (isSame(first, token)) return { file: rest.join('/') };
  return { refusal: 'This address has no valid token. Open the whole address that "filtenna app" printed.' };
}
