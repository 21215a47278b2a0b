import { once } from 'node:events';
import { createServer, type AddressInfo, type Server } from 'node:net';
import { clauseOf, codeOf } from '@arenakit/base';
import { InvalidArgumentError } from '@arenakit/core';
import type { HeadlessHost } from '@arenakit/headless';
import { digTicks } from './content/mining.js';
import { CannotListenError } from './errors.js';
import { ConnectionAcceptor } from './connection-acceptor.js';
import type { JavaServer } from './java-server.js';
import { switchServer, transfer } from './login/transfer.js';
import type { Settings } from './options.js';
import { JavaHostLog } from './java-host-log.js';

const ADVICE = new Map([
  ['EADDRINUSE', 'the port is in use. Stop the program that has it, or choose another port'],
  ['EACCES', 'this user may not open that port. Choose one above 1023'],
  ['EADDRNOTAVAIL', "the address is not one of this machine's"],
]);

const NO_TOKEN_WARNING =
  'ARENAKIT_PROXY_SECRET is not set, so nothing proves that a login comes from your proxy. ' +
  "Anyone who can reach this port can play as any player, even an op. Set it to BungeeGuard's " +
  'token, and let only the proxy reach this port.';

async function bind(server: Server, { port, address }: Settings): Promise<number> {
  try {
    await once(server.listen(port, address), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (error) {
    const reason = ADVICE.get(codeOf(error)) ?? clauseOf(error);
    throw new CannotListenError(`Cannot listen on ${address}:${port}: ${reason}.`, {
      cause: error,
    });
  }
}

export async function startServer(host: HeadlessHost, settings: Settings): Promise<JavaServer> {
  const log = new JavaHostLog(host);
  const acceptor = new ConnectionAcceptor(host, settings, log);
  const server = createServer((socket) => acceptor.accept(socket));
  const port = await bind(server, settings).catch((error: unknown) => {
    acceptor.close('The server could not start');
    throw error;
  });
  server.on('error', (error) =>
    log.writeOnce('error', `Could not accept a client: ${error.message}`),
  );
  if (settings.proxy && settings.proxySecret === undefined) log.write('warn', NO_TOKEN_WARNING);
  let closed: Promise<void> | undefined;
  return {
    port,
    address: settings.address,
    onlineMode: settings.onlineMode,
    proxy: settings.proxy,
    digTicks,
    isClient: (player) => acceptor.sessions.connectionOf(player) !== undefined,
    transfer: (player, to, ticket) => transfer(acceptor.sessions.connectionOf(player), to, ticket),
    addressOf: (player) => acceptor.sessions.addressOf(player),
    switchServer(player, name) {
      if (!settings.proxy) {
        throw new InvalidArgumentError(
          'switchServer needs the option proxy. Use transfer instead.',
        );
      }
      switchServer(acceptor.sessions.connectionOf(player), name);
    },
    close: () =>
      (closed ??= new Promise((resolve) => {
        server.close(() => resolve());
        acceptor.close('The server is stopping');
      })),
  };
}
