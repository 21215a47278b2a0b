import type { Socket } from 'node:net';
import { GAME_VERSION } from '@arenakit/game-data';
import type { HeadlessHost, HeadlessPlayer } from '@arenakit/headless';
import { parse } from '@arenakit/text';
import { textJson } from './content/text.js';
import type { Limits } from './limits.js';
import { AddressCounter, LoginRateLimiter } from './login/address-limiter.js';
import { Authenticator } from './login/authentication.js';
import { ProxyForwarding } from './login/forwarding.js';
import { handleHandshake, type LoginContext } from './login/handshake.js';
import { hasVerifiedId, type Identity } from './login/identity.js';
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

/** An address may have this many sockets more than players, for the server list and for logins. */
const SPARE_SOCKETS = 16;

const SOCKETS_WARNING =
  'Closed a connection, because its address has too many. If players share an address, raise ' +
  'connectionsPerAddress.';

const addressOf = (connection: Connection, identity?: Identity): string | undefined =>
  identity?.address ?? connection.remoteAddress;

/** Accepts connections, and decides which of them may log in. */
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
  readonly #sockets: AddressCounter;
  readonly #logins: LoginRateLimiter;
  /** The connections that are not playing yet, oldest first. Each has a timer for its deadline. */
  readonly #pendingLogins = new Map<Connection, NodeJS.Timeout>();

  constructor(host: HeadlessHost, settings: Settings, log: JavaHostLog) {
    this.#host = host;
    this.#settings = settings;
    this.#log = log;
    this.forwarding = new ProxyForwarding(settings, log);
    const { connectionsPerAddress: most, proxy } = settings;
    // Behind a proxy, every socket has the proxy's address.
    this.#sockets = new AddressCounter(proxy || most === 0 ? 0 : most + SPARE_SOCKETS);
    this.#logins = new LoginRateLimiter(settings);
    this.limits = settings.limits;
    this.checkTicket = settings.checkTicket;
    this.#description = textJson(parse(settings.motd), GAME_VERSION);
    const { onlineMode, sessionServer } = settings;
    this.authenticator = onlineMode ? new Authenticator(sessionServer, log) : undefined;
    this.sessions = new SessionManager(host, settings, log);
  }

  accept(socket: Socket): void {
    const { limits, proxy } = this.#settings;
    if (this.#sockets.isFull(socket.remoteAddress)) {
      this.#log.writeOnce('warn', SOCKETS_WARNING);
      return void socket.destroy();
    }
    socket.once('close', this.#sockets.add(socket.remoteAddress));
    const [oldest] = this.#pendingLogins.keys();
    if (this.#pendingLogins.size >= limits.pendingLogins)
      oldest?.kick('Too many clients are logging in');
    const connection = new Connection(socket, limits, this.#log);
    const giveUp = (): void => connection.kick('Took too long to log in');
    this.#pendingLogins.set(connection, setTimeout(giveUp, limits.loginSeconds * 1000));
    const address = socket.remoteAddress;
    connection.onEnd = (reason) => {
      this.#stopWaiting(connection);
      if (reason) this.#log.write('debug', `Turned away a client at ${address}: ${reason}`);
      else if (connection.isLoggingIn && !proxy) this.#log.writeOnce('info', VELOCITY_HINT);
    };
    handleHandshake(connection, this);
  }

  status(): { players: object; description: object } {
    const players = { max: this.#settings.maxPlayers, online: this.sessions.shownClientCount };
    return { players, description: this.#description };
  }

  countLogin(address: string | undefined): void {
    if (this.#logins.take(address)) return;
    throw new ProtocolViolation('Too many logins from your address. Wait a minute, and try again');
  }

  reviewLogin(connection: Connection, identity: Identity): void {
    const { id, name } = identity;
    const address = addressOf(connection, identity);
    const reason = this.#host.reviewLogin({ id, name, address });
    if (reason === undefined) return;
    this.#log.write('info', `${name} at ${address} was refused: ${reason.replaceAll('\n', ' ')}`);
    throw new ProtocolViolation(reason);
  }

  freeName(identity: Identity): Promise<void> | undefined {
    const holder = this.#holderOf(identity);
    if (!holder) return undefined;
    if (holder.id !== identity.id || !hasVerifiedId(identity)) return this.sessions.probe(holder);
    this.sessions.connectionOf(holder)?.kick('You logged in from another place');
    return undefined;
  }

  refusalReason(connection: Connection, identity: Identity): string | undefined {
    if (this.#holderOf(identity)) return `${identity.name} is already on this server`;
    if (this.sessions.playersByAddress.isFull(addressOf(connection, identity))) {
      return 'Too many players are connected from your address';
    }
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
        'debug',
        `${identity.name} comes from ${identity.address}, through the proxy.`,
      );
    this.sessions.admit(connection, identity, preferences);
  }

  close(reason: string): void {
    for (const connection of this.#pendingLogins.keys()) connection.kick(reason);
    this.sessions.close(reason);
  }

  #holderOf({ id, name }: Identity): HeadlessPlayer | undefined {
    return this.#host.getPlayer(id) ?? this.#host.getPlayer(name.toLowerCase());
  }

  #stopWaiting(connection: Connection): void {
    clearTimeout(this.#pendingLogins.get(connection));
    this.#pendingLogins.delete(connection);
  }
}
