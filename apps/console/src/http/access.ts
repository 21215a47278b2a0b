import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

/**
 * The allowed values of the Host header. Any port is allowed, so that a tunnel works. Another host
 * name would belong to a site that has pointed its own name at this machine.
 */
const LOOPBACK = /^(127\.0\.0\.1|localhost|\[::1\])(:\d{1,5})?$/i;

export interface HttpResponse {
  readonly status: number;
  readonly body: string;
  /** The content type. The default is plain text. */
  readonly type?: string;
}

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

export function parseUrl({ url = '' }: IncomingMessage): { path: string; query: URLSearchParams } {
  const [path = '', ...query] = url.split('?');
  return { path, query: new URLSearchParams(query.join('?')) };
}

/**
 * Returns the response that refuses a request, or undefined if the request is allowed. The token is
 * not kept in a cookie, because a browser would send the cookie to other ports too.
 */
export function checkAccess(
  request: IncomingMessage,
  token: string | undefined,
): HttpResponse | undefined {
  const { host = '', origin } = request.headers;
  if (!LOOPBACK.test(host)) {
    return { status: 403, body: 'The console answers only as 127.0.0.1 or localhost.\n' };
  }
  if (origin !== undefined && origin !== `http://${host}`) {
    return { status: 403, body: 'The console answers only its own page.\n' };
  }
  return checkToken(request, token);
}

/** Returns the response that refuses a request without the token, if a token is needed. */
export function checkToken(
  request: IncomingMessage,
  token: string | undefined,
): HttpResponse | undefined {
  const { authorization = '' } = request.headers;
  const given = /^Bearer (.+)$/i.exec(authorization)?.[1] ?? parseUrl(request).query.get('token');
  if (token === undefined || timingSafeEqual(digest(given ?? ''), digest(token))) return undefined;
  return { status: 401, body: 'Open the whole URL that the server printed, with its token.\n' };
}
