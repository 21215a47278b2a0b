import { inspect } from 'node:util';
import { expect, it, vi } from 'vitest';
import { openMysqlStorage } from '../index.js';
import { readAddress } from './address.js';

vi.mock('mysql2/promise', () => {
  throw new Error("Cannot find package 'mysql2'");
});

it('says what to install when mysql2 is missing, and needs it no sooner', async () => {
  await expect(openMysqlStorage('mysql://game:secret@127.0.0.1:1/db')).rejects.toThrow(
    'Install it with: npm install mysql2',
  );
});

it('reads a URL', () => {
  expect(readAddress('mariadb://a%20b:p@ss%2F@[::1]/my-db?ssl=true')).toEqual({
    host: '::1',
    port: 3306,
    user: 'a b',
    password: 'p@ss/',
    database: 'my-db',
    tls: { verify: true, caFile: undefined },
  });
});

it.each([
  ['game:secret@127.0.0.1/db', 'has another scheme'],
  ['mysql://game:secret@127.0.0.1', 'names no database'],
  ['mysql://127.0.0.1/db?password=secret', 'names no user'],
  [
    'mysql://game@127.0.0.1/db?password=secret',
    'has an option other than ssl=true, ssl=encrypt-only and ssl-ca=FILE',
  ],
  [
    'mysql://game@127.0.0.1/db?ssl=secret',
    'has an ssl option that is not true, false or encrypt-only',
  ],
  [
    'mysql://game@127.0.0.1/db?ssl=encrypt-only&ssl-ca=secret',
    'has ssl-ca, but its ssl option turns off the check of certificates',
  ],
  ['mysql://game:secret%@127.0.0.1/db', 'has a % that begins no escape'],
  ['mysql://game:secret#1@127.0.0.1/db', 'cannot be read'],
  ['mysql://game:a@127.0.0.1/secret@127.0.0.1', 'cannot be read'],
])('refuses %s without repeating it', async (url, fault) => {
  const error = await openMysqlStorage(url).catch((thrown) => thrown);
  expect(error.message).toContain(`The MySQL URL ${fault}.`);
  expect(inspect(error)).not.toContain('secret');
});
