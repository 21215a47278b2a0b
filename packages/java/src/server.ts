import { once } from 'node:events';
import { createServer, type AddressInfo, type Server, type Socket } from 'node:net';
import type { Player } from '@arenakit/core';
import { clauseOf } from '@arenakit/core/internal';
import type { HeadlessHost } from '@arenakit/headless';
import { parse } from '@arenakit/text';
import { digTicks } from './content/mining.js';
import { textJson } from './content/text.js';
import { CannotListenError } from './errors.js';
import { Authenticator } from './login/authentication.js';
import { greet, type Door } from './login/greeting.js';
import type { Identity } from './login/identity.js';
import type { Preferences } from './login/preferences.js';
import { transfer } from './login/transfer.js';
import type { JavaServer, Settings, TicketCheck } from './options.js';
import { Mirror } from './play/mirror.js';
import { Report } from './report.js';
import { Connection } from './wire/connection.js';

const ADVICE = new Map([
  ['EADDRINUSE', 'the port is in use. Stop the program that has it, or choose another port'],
  ['EACCES', 'this user may not open that port. Choose one above 1023'],
  ['EADDRNOTAVAIL', "the address is not one of this machine's"],
]);

/** Lets connections in, and keeps those that are not playing yet few and short-lived. */
class Gate implements Door {
  readonly authenticator: Authenticator | undefined;
  readonly checkTicket: TicketCheck | undefined;
  readonly clients = new WeakMap<Player, Connection>();
  readonly #host: HeadlessHost;
  readonly #settings: Settings;
  readonly #report: Report;
  readonly #mirror: Mirror;
  readonly #description: object;
  /** Oldest first, each with its deadline. */
  readonly #arrivals = new Map<Connection, NodeJS.Timeout>();

  constructor(host: HeadlessHost, settings: Settings, report: Report) {
    this.#host = host;
    this.#settings = settings;
    this.#report = report;
    this.checkTicket = settings.checkTicket;
    this.#description = textJson(parse(settings.motd));
    const { onlineMode, sessionServer } = settings;
    this.authenticator = onlineMode ? new Authenticator(sessionServer, report) : undefined;
    this.#mirror = new Mirror(host, settings, report);
  }

  accept(socket: Socket): void {
    const { limits } = this.#settings;
    const [oldest] = this.#arrivals.keys();
    if (this.#arrivals.size >= limits.arrivals) oldest?.kick('Too many clients are logging in');
    const connection = new Connection(socket, limits, this.#report);
    const giveUp = (): void => connection.kick('Took too long to log in');
    this.#arrivals.set(connection, setTimeout(giveUp, limits.loginSeconds * 1000));
    connection.onEnd = (reason) => {
      this.#stopWaiting(connection);
      if (reason) this.#report.note('debug', `Turned a client away: ${reason}`);
    };
    greet(connection, this);
  }

  status(): object {
    const players = { max: this.#settings.maxPlayers, online: this.#mirror.clients };
    return { players, description: this.#description };
  }

  refusal({ id, name }: Identity): string | undefined {
    const taken = this.#host.getPlayer(id) ?? this.#host.getPlayer(name.toLowerCase());
    if (taken) return `${name} is already on this server`;
    return this.#mirror.clients >= this.#settings.maxPlayers ? 'The server is full' : undefined;
  }

  admit(connection: Connection, identity: Identity, preferences: Preferences): void {
    this.#stopWaiting(connection);
    this.#mirror.admit(connection, identity, preferences);
    const player = this.#host.getPlayer(identity.id);
    if (player) this.clients.set(player, connection);
  }

  close(reason: string): void {
    for (const connection of this.#arrivals.keys()) connection.kick(reason);
    this.#mirror.close(reason);
  }

  #stopWaiting(connection: Connection): void {
    clearTimeout(this.#arrivals.get(connection));
    this.#arrivals.delete(connection);
  }
}

async function bind(server: Server, { port, address }: Settings): Promise<number> {
  try {
    await once(server.listen(port, address), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (error) {
    const why = ADVICE.get((error as NodeJS.ErrnoException).code ?? '') ?? clauseOf(error);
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
    isClient: (player) => gate.clients.has(player),
    transfer(player, to, ticket) {
      const connection = gate.clients.get(player);
      if (connection) transfer(connection, to, ticket);
    },
    close: () =>
      (closed ??= new Promise((resolve) => {
        server.close(() => resolve());
        gate.close('The server is stopping');
      })),
  };
}
