import { readTlsOptions, type TlsOptions } from '@arenakit/base';
import { InvalidArgumentError } from '@arenakit/core';

export interface MysqlAddress {
  readonly host: string;
  readonly port: number;
  readonly user: string;
  readonly password: string;
  readonly database: string;
  readonly tls: TlsOptions | undefined;
}

/**
 * Parses a MySQL URL. Errors never repeat any part of the URL, because in a mistyped URL any part
 * may be the password.
 */
export function readAddress(text: string): MysqlAddress {
  const refuse = (fault: string): Error =>
    new InvalidArgumentError(
      `The MySQL URL ${fault}. It should look like mysql://user:password@host:3306/database, ` +
        'with any of % / ? # in the password written as %25 %2F %3F %23.',
    );
  const decode = (part: string): string => {
    try {
      return decodeURIComponent(part);
    } catch {
      throw refuse('has a % that begins no escape');
    }
  };
  if (!URL.canParse(text)) throw refuse('cannot be read');
  const { protocol, hostname, port, username, password, pathname, search, hash } = new URL(text);
  if (protocol !== 'mysql:' && protocol !== 'mariadb:') throw refuse('has another scheme');
  if (hash !== '' || `${pathname}${search}`.includes('@')) throw refuse('cannot be read');
  if (hostname === '') throw refuse('names no host');
  if (username === '') throw refuse('names no user');
  if (!/^\/[^/]+$/.test(pathname)) throw refuse('names no database');
  return {
    host: hostname.replace(/^\[|\]$/g, ''),
    port: Number(port || 3306),
    user: decode(username),
    password: decode(password),
    database: decode(pathname.slice(1)),
    tls: readTlsOptions(new URLSearchParams(search), refuse),
  };
}
