import { clauseOf, codeOf } from '@arenakit/base';
import { once } from 'node:events';
import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';

const MAX_CONNECTIONS = 64;
const IDLE_MS = 5000;

export interface ProbeOptions {
  /** 0 picks a free port. */
  readonly port: number;
  readonly address: string;
}

/** Listens on a port for a container's probes. Unlike the console, it may be on any address. */
export async function listenForProbes(
  { port, address }: ProbeOptions,
  respond: RequestListener,
): Promise<{ server: Server; port: number }> {
  const server = createServer(respond).setTimeout(IDLE_MS);
  server.maxConnections = MAX_CONNECTIONS;
  try {
    await once(server.listen(port, address), 'listening');
  } catch (cause) {
    const why = codeOf(cause) === 'EADDRINUSE' ? 'it is in use. Choose another' : clauseOf(cause);
    throw new Error(`Health checks cannot listen on port ${port} of ${address}: ${why}.`, {
      cause,
    });
  }
  return { server, port: (server.address() as AddressInfo).port };
}
