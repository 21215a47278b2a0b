import type { Socket } from 'node:net';
import type { HeadlessHost } from '@arenakit/headless';
import { parse } from '@arenakit/text';
import { textJson } from './content/text.js';
import { Authenticator } from './login/authentication.js';
import { greet, type Door } from './login/greeting.js';
import type { Identity } from './login/identity.js';
import type { Preferences } from './login/preferences.js';
import type { Settings, TicketCheck } from './options.js';
import { Mirror } from './play/mirror.js';
import type { Report } from './report.js';
import { Connection } from './wire/connection.js';

/** Lets connections in, and keeps those that are not playing yet few and short-lived. */
export class Gate implements Door {
  readonly authenticator: Authenticator | undefined;
  readonly checkTicket: TicketCheck | undefined;
  readonly mirror: Mirror;
  readonly #host: HeadlessHost;
  readonly #settings: Settings;
  readonly #report: Report;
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
    this.mirror = new Mirror(host, settings, report);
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
    const players = { max: this.#settings.maxPlayers, online: this.mirror.clients };
    return { players, description: this.#description };
  }

  refusal({ id, name }: Identity): string | undefined {
    const taken = this.#host.getPlayer(id) ?? this.#host.getPlayer(name.toLowerCase());
    if (taken) return `${name} is already on this server`;
    return this.mirror.clients >= this.#settings.maxPlayers ? 'The server is full' : undefined;
  }

  admit(connection: Connection, identity: Identity, preferences: Preferences): void {
    this.#stopWaiting(connection);
    this.mirror.admit(connection, identity, preferences);
  }

  close(reason: string): void {
    for (const connection of this.#arrivals.keys()) connection.kick(reason);
    this.mirror.close(reason);
  }

  #stopWaiting(connection: Connection): void {
    clearTimeout(this.#arrivals.get(connection));
    this.#arrivals.delete(connection);
  }
}
