import { readCertificates } from '@arenakit/base';
import type { PoolOptions } from 'mysql2/promise';
import { readFile } from 'node:fs/promises';
import { connect, isIP, type Socket } from 'node:net';
import type { MysqlAddress } from './address.js';

/**
 * For an IP address, mysql2 gives Node no host to compare with the certificate. Node then uses the
 * socket's `_host`, which it sets only for names, or else `localhost`.
 */
function connectToAddress({ host, port }: MysqlAddress): Socket {
  return Object.assign(connect({ host, port, noDelay: true, keepAlive: true }), { _host: host });
}

/** Returns the driver's options for TLS. */
export async function tlsOptionsFor(address: MysqlAddress): Promise<PoolOptions> {
  const { tls, host } = address;
  if (!tls) return {};
  const ca = await readCertificates(tls, (path) => readFile(path, 'utf8'));
  return {
    ssl: { ca, rejectUnauthorized: tls.verify, verifyIdentity: tls.verify },
    stream: isIP(host) ? () => connectToAddress(address) : undefined,
  };
}
