import { once } from 'node:events';
import { createServer, type AddressInfo, type Server } from 'node:net';
import { clauseOf, codeOf } from '@arenakit/base';
import type { HeadlessHost } from '@arenakit/headless';
import { digTicks } from './content/mining.js';
import { CannotListenError } from './errors.js';
import { Gate } from './gate.js';
import type { JavaServer } from './java-server.js';
import { transfer } from './login/transfer.js';
import type { Settings } from './options.js';
import { Report } from './report.js';

const ADVICE = new Map([
  ['EADDRINUSE', 'the port is in use. Stop the program that has it, or choose another port'],
  ['EACCES', 'this user may not open that port. Choose one above 1023'],
  ['EADDRNOTAVAIL', "the address is not one of this machine's"],
]);

async function bind(server: Server, { port, address }: Settings): Promise<number> {
  try {
    await once(server.listen(port, address), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (error) {
    const why = ADVICE.get(codeOf(error)) ?? clauseOf(error);
    throw new CannotListenError(`Cannot listen on ${address}:${port}: ${why}.`, { cause: error });
  }
}

/** The part of `listen` that needs the Minecraft libraries. */
export async function startServer(host: HeadlessHost, settings: Settings): Promise<JavaServer> {
  const report = new Report(host);
  const gate = new Gate(host, settings, report);
  const server = createServer((socket) => gate.accept(socket));
  const port = await bind(server, settings).catch((error: unknown) => {
    gate.close('The server could not start');
    throw error;
  });
  server.on('error', (error) =>
    report.once('error', `Could not accept a client: ${error.message}`),
  );
  let closed: Promise<void> | undefined;
  return {
    port,
    address: settings.address,
    onlineMode: settings.onlineMode,
    digTicks,
    isClient: (player) => gate.mirror.connectionOf(player) !== undefined,
    transfer: (player, to, ticket) => transfer(gate.mirror.connectionOf(player), to, ticket),
    close: () =>
      (closed ??= new Promise((resolve) => {
        server.close(() => resolve());
        gate.close('The server is stopping');
      })),
  };
}
