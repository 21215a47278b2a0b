import { readCertificates, readTlsOptions, type TlsOptions } from '@arenakit/base';
import { InvalidArgumentError } from '@arenakit/core';
import type { RedisOptions } from 'ioredis';
import { readFile } from 'node:fs/promises';
import { isIP } from 'node:net';

export interface RedisAddress {
  /** The address of Redis, without the user and the password. */
  readonly name: string;
  readonly host: string;
  readonly port: number;
  readonly username: string;
  readonly password: string;
  readonly db: number;
  readonly tls: RedisOptions['tls'];
}

function parse(text: string): { url: URL; username: string; password: string } {
  try {
    const url = new URL(text);
    const wellFormed = /^rediss?:$/.test(url.protocol) && url.host !== '' && url.hash === '';
    if (wellFormed && /^\/?\d*$/.test(url.pathname) && !url.search.includes('@')) {
      const username = decodeURIComponent(url.username);
      return { url, username, password: decodeURIComponent(url.password) };
    }
  } catch {
    // The URL is refused below. The parser's error is dropped, because it quotes the URL.
  }
  throw new InvalidArgumentError(
    'A Redis URL looks like redis://[[user]:password@]host[:port][/database], or begins with ' +
      'rediss:// for TLS. Percent-encode any of @ : / ? # % in the password.',
  );
}

function tlsOf({ protocol, searchParams }: URL): TlsOptions | undefined {
  const fail = (fault: string): Error => new InvalidArgumentError(`The Redis URL ${fault}.`);
  const secure = protocol === 'rediss:';
  const tls = readTlsOptions(secure ? [['ssl', 'true'], ...searchParams] : searchParams, fail);
  if (secure === (tls !== undefined)) return tls;
  throw fail('must begin with rediss:// if it uses TLS, and with redis:// if it does not');
}

/** Parses a Redis URL. Its errors never repeat the URL, which may contain a password. */
export async function readRedisUrl(text: string): Promise<RedisAddress> {
  const { url, username, password } = parse(text);
  const host = url.hostname.replace(/^\[|\]$/g, '');
  const tls = tlsOf(url);
  return {
    name: `${url.protocol}//${url.host}`,
    host,
    port: Number(url.port || 6379),
    username,
    password,
    db: Number(url.pathname.slice(1)),
    tls: tls && {
      // A proxy in front of Redis routes by this name (SNI). It must not be an IP address.
      servername: isIP(host) ? undefined : host,
      ca: await readCertificates(tls, (path) => readFile(path, 'utf8')),
      rejectUnauthorized: tls.verify,
    },
  };
}
