import type { Socket } from 'node:net';
import { GAME_VERSION } from '@arenakit/game-data';
import type { HeadlessHost } from '@arenakit/headless';
import { parse } from '@arenakit/text';
import { textJson } from './content/text.js';
import type { Limits } from './limits.js';
import { Authenticator } from './login/authentication.js';
import { ProxyForwarding } from './login/forwarding.js';
import { handleHandshake, type LoginContext } from './login/handshake.js';
import type { Identity } from './login/identity.js';
import type { ClientPreferences } from './login/preferences.js';
import type { Settings, TicketCheck } from './options.js';
import { SessionManager } from './play/session-manager.js';
import type { JavaHostLog } from './java-host-log.js';
import { ProtocolViolation } from './wire/packet-reader.js';
import { Connection } from './wire/connection.js';

/** A login from Velocity looks like any other, until Velocity hangs up because it was not asked. */
const VELOCITY_HINT =
  'A client hung up while it was logging in. If this server is behind Velocity with modern ' +
  'forwarding, start it with --proxy velocity.';

/** Accepts connections, and limits how many can be logging in and for how long. */
export class ConnectionAcceptor implements LoginContext {
  readonly authenticator: Authenticator | undefined;
  readonly forwarding: ProxyForwarding;
  readonly limits: Limits;
  readonly checkTicket: TicketCheck | undefined;
  readonly sessions: SessionManager;
  readonly #host: HeadlessHost;
  readonly #settings: Settings;
  readonly #log: JavaHostLog;
  readonly #description: object;
  /** The connections that are not playing yet, oldest first. Each has a timer for its deadline. */
  readonly #pendingLogins = new Map<Connection, NodeJS.Timeout>();

  constructor(host: HeadlessHost, settings: Settings, log: JavaHostLog) {
    this.#host = host;
    this.#settings = settings;
    this.#log = log;
    this.forwarding = new ProxyForwarding(settings, log);
    this.limits = settings.limits;
    this.checkTicket = settings.checkTicket;
    this.#description = textJson(parse(settings.motd), GAME_VERSION);
    const { onlineMode, sessionServer } = settings;
    this.authenticator = onlineMode ? new Authenticator(sessionServer, log) : undefined;
    this.sessions = new SessionManager(host, settings, log);
  }

  accept(socket: Socket): void {
    const { limits, proxy } = this.#settings;
    const [oldest] = this.#pendingLogins.keys();
    if (this.#pendingLogins.size >= limits.pendingLogins)
      oldest?.kick('Too many clients are logging in');
    const connection = new Connection(socket, limits, this.#log);
    const giveUp = (): void => connection.kick('Took too long to log in');
    this.#pendingLogins.set(connection, setTimeout(giveUp, limits.loginSeconds * 1000));
    connection.onEnd = (reason) => {
      this.#stopWaiting(connection);
      if (reason) this.#log.write('debug', `Turned a client away: ${reason}`);
      else if (connection.isLoggingIn && !proxy) this.#log.writeOnce('info', VELOCITY_HINT);
    };
    handleHandshake(connection, this);
  }

  status(): { players: object; description: object } {
    const players = { max: this.#settings.maxPlayers, online: this.sessions.shownClientCount };
    return { players, description: this.#description };
  }

  refusalReason({ id, name }: Identity): string | undefined {
    const taken = this.#host.getPlayer(id) ?? this.#host.getPlayer(name.toLowerCase());
    if (taken) return `${name} is already on this server`;
    return this.sessions.clientCount >= this.#settings.maxPlayers
      ? 'The server is full'
      : undefined;
  }

  admit(connection: Connection, identity: Identity, preferences: ClientPreferences): void {
    if (!this.#host.canLoadPlayer(identity)) {
      throw new ProtocolViolation("Your saved data cannot be read. Tell the server's owner");
    }
    this.#stopWaiting(connection);
    if (identity.address)
      this.#log.write(
        'info',
        `${identity.name} comes from ${identity.address}, through the proxy.`,
      );
    this.sessions.admit(connection, identity, preferences);
  }

  close(reason: string): void {
    for (const connection of this.#pendingLogins.keys()) connection.kick(reason);
    this.sessions.close(reason);
  }

  #stopWaiting(connection: Connection): void {
    clearTimeout(this.#pendingLogins.get(connection));
    this.#pendingLogins.delete(connection);
  }
}
