import { isPlayerName } from '@arenakit/base';
import type { Limits } from '../limits.js';
import type { TicketCheck } from '../options.js';
import { prepareVersion } from '../versions/preparation.js';
import { statusForUnsupported, UNSUPPORTED_VERSION } from '../versions/unsupported.js';
import type { Connection, Handlers } from '../wire/connection.js';
import { ProtocolViolation, within, type PacketReader } from '../wire/packet-reader.js';
import { protocolNumbered } from '../wire/protocol.js';
import type { Authenticator } from './authentication.js';
import { configure } from './configuration.js';
import type { ForwardedProfile, ProxyForwarding } from './forwarding.js';
import { offlineIdentity, type Identity } from './identity.js';
import type { ClientPreferences } from './preferences.js';
import { askForTicket } from './transfer.js';

/**
 * The ids of bots and of browser players begin like this. The host finds a player by id or by name,
 * so a name must not look like one of those ids.
 */
const RESERVED_NAME = /^(bot|browser):/i;

/** The parts of the server that a client needs until it starts to play. */
export interface LoginContext {
  /** It is undefined unless the server is in online mode. */
  readonly authenticator: Authenticator | undefined;
  readonly forwarding: ProxyForwarding;
  readonly limits: Limits;
  readonly checkTicket: TicketCheck | undefined;
  /** Returns the `players` and the `description` for a client's server list. */
  status(): { players: object; description: object };
  /** Throws if the address has logged in too often. */
  countLogin(address: string | undefined): void;
  /** Asks the plugins, and throws if one of them refuses the login. */
  reviewLogin(connection: Connection, identity: Identity): void;
  /**
   * Disconnects the player who has this name, if their link is dead or if the login is proven to be
   * theirs. Returns a promise if it takes time to find that out.
   */
  freeName(identity: Identity): Promise<void> | undefined;
  /** Returns the reason why this player cannot join now, or undefined if the player can join. */
  refusalReason(connection: Connection, identity: Identity): string | undefined;
  admit(connection: Connection, identity: Identity, preferences: ClientPreferences): void;
}

/** A program that only lists servers sends a negative version, and is not told to change it. */
function statusFor(number: number, { protocol }: Connection, context: LoginContext): object {
  if (number >= 0 && number !== protocol.number) return statusForUnsupported(context.status());
  return { version: { name: protocol.version, protocol: protocol.number }, ...context.status() };
}

function answerStatus(connection: Connection, context: LoginContext, version: number): void {
  connection.expect('status', {
    ping_start() {
      const status = statusFor(version, connection, context);
      connection.write('server_info', { response: JSON.stringify(status) });
      connection.expect('status', { ping });
    },
    ping,
  });

  function ping(packet: PacketReader): void {
    connection.write('ping', { time: packet.i64() });
    connection.end();
  }
}

function logIn(
  connection: Connection,
  context: LoginContext,
  identity: Identity,
  ticket?: string,
): void {
  const assertMayJoin = (): void => {
    const refusalReason = context.refusalReason(connection, identity);
    if (refusalReason) throw new ProtocolViolation(refusalReason);
  };
  assertMayJoin();
  connection.compress();
  const { id: uuid, name: username, properties } = identity;
  connection.write('success', { uuid, username, properties });
  connection.expect('login', {
    login_acknowledged: () =>
      configure(connection, (preferences) => {
        // Another player may have taken the name or the last place during the configuration.
        assertMayJoin();
        const refusalReason = ticket && context.checkTicket?.({ id: uuid, name: username }, ticket);
        if (refusalReason) throw new ProtocolViolation(refusalReason);
        context.admit(connection, identity, preferences);
      }),
  });
}

function checkName(name: string): void {
  if (!isPlayerName(name)) {
    throw new ProtocolViolation('A name is 1 to 16 printable ASCII characters, without spaces');
  }
  if (RESERVED_NAME.test(name)) throw new ProtocolViolation('That name is reserved');
}

function awaitName(
  connection: Connection,
  context: LoginContext,
  { transferred, profile }: { transferred: boolean; profile: ForwardedProfile | undefined },
): void {
  connection.expect('login', {
    login_start(packet) {
      const name = packet.string(1024, 'a name');
      const next = (identity: Identity): void => {
        checkName(identity.name);
        const proceed = (ticket?: string): void => {
          connection.expect('login', {});
          context.reviewLogin(connection, identity);
          const finish = (): void => logIn(connection, context, identity, ticket);
          const waiting = context.freeName(identity);
          if (waiting) void waiting.then(() => connection.run(finish));
          else finish();
        };
        if (transferred && context.checkTicket) askForTicket(connection, proceed);
        else proceed();
      };
      const forwarded = (identity: Identity): void => {
        context.countLogin(identity.address);
        next(identity);
      };
      if (context.forwarding.usesVelocity) {
        return context.forwarding.askVelocity(connection, forwarded);
      }
      if (profile) return forwarded({ ...profile, name });
      // This comes first, because Mojang limits how often a server may ask it.
      context.countLogin(connection.remoteAddress);
      checkName(name);
      if (context.authenticator) context.authenticator.challenge(connection, name, next);
      else next(offlineIdentity(name));
    },
  });
}

/**
 * Reads a new connection's first packet. It then answers a status request, or logs the client in.
 */
export function handleHandshake(connection: Connection, context: LoginContext): void {
  const { forwardingBytes } = context.limits;
  const handlers: Handlers = {
    set_protocol(packet) {
      const version = packet.varint();
      const protocol = protocolNumbered(version);
      if (protocol) connection.protocol = protocol;
      const serverAddress = packet.string(forwardingBytes, 'an address');
      packet.i16(); // The port.
      // 1 asks for the status, 2 logs in, and 3 logs in after a transfer from another server.
      const intent = within(packet.varint(), 1, 3, 'an intent');
      if (intent === 1) return answerStatus(connection, context, version);
      // A client can be told a reason only in the login state.
      connection.expect('login', {});
      if (!protocol) throw new ProtocolViolation(UNSUPPORTED_VERSION);
      const profile = context.forwarding.readHandshake(serverAddress);
      awaitName(connection, context, { transferred: intent === 3, profile });
      connection.pauseUntil(prepareVersion(protocol));
    },
  };
  connection.expect('handshaking', handlers, forwardingBytes);
}
