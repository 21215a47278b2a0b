import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

/** With any port, so that a tunnel works. Another name is a site that has pointed itself here. */
const LOOPBACK = /^(127\.0\.0\.1|localhost|\[::1\])(:\d{1,5})?$/i;

export interface Answer {
  readonly status: number;
  readonly body: string;
  /** The default is plain text. */
  readonly type?: string;
}

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

export function partsOf({ url = '' }: IncomingMessage): { path: string; query: URLSearchParams } {
  const [path = '', ...query] = url.split('?');
  return { path, query: new URLSearchParams(query.join('?')) };
}

/** Undefined for a request that may go on. There is no cookie, which other ports would be sent. */
export function refusalOf(request: IncomingMessage, token: string | undefined): Answer | undefined {
  const { host = '', origin, authorization = '' } = request.headers;
  if (!LOOPBACK.test(host)) {
    return { status: 403, body: 'The console answers only as 127.0.0.1 or localhost.\n' };
  }
  if (origin !== undefined && origin !== `http://${host}`) {
    return { status: 403, body: 'The console answers only its own page.\n' };
  }
  const given = /^Bearer (.+)$/i.exec(authorization)?.[1] ?? partsOf(request).query.get('token');
  if (token === undefined || timingSafeEqual(digest(given ?? ''), digest(token))) return undefined;
  return { status: 401, body: 'Open the whole URL that the server printed, with its token.\n' };
}
