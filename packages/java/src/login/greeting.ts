import { PROTOCOL, VERSION } from '../content/game-data.js';
import type { TicketCheck } from '../options.js';
import type { Connection } from '../wire/connection.js';
import { Violation, within, type Reader } from '../wire/reader.js';
import type { Authenticator } from './authentication.js';
import { configure } from './configuration.js';
import { isValidName, offlineIdentity, type Identity } from './identity.js';
import type { Preferences } from './preferences.js';
import { askForTicket } from './transfer.js';

/** What a client that is arriving needs of the server. */
export interface Door {
  /** Absent outside online mode. */
  readonly authenticator: Authenticator | undefined;
  readonly checkTicket: TicketCheck | undefined;
  /** The `players` and `description` of the server list. */
  status(): object;
  /** Why this player cannot come in now. */
  refusal(identity: Identity): string | undefined;
  admit(connection: Connection, identity: Identity, preferences: Preferences): void;
}

function answerStatus(connection: Connection, door: Door): void {
  connection.expect('status', {
    ping_start() {
      const status = { version: { name: VERSION, protocol: PROTOCOL }, ...door.status() };
      connection.write('server_info', { response: JSON.stringify(status) });
      connection.expect('status', { ping });
    },
    ping,
  });

  function ping(packet: Reader): void {
    connection.write('ping', { time: packet.i64() });
    connection.end();
  }
}

function logIn(connection: Connection, door: Door, identity: Identity, ticket?: string): void {
  const assertWelcome = (): void => {
    const refusal = door.refusal(identity);
    if (refusal) throw new Violation(refusal);
  };
  assertWelcome();
  connection.compress();
  const { id: uuid, name: username, properties } = identity;
  connection.write('success', { uuid, username, properties });
  connection.expect('login', {
    login_acknowledged: () =>
      configure(connection, (preferences) => {
        // Someone else may have taken the name or the last place meanwhile.
        assertWelcome();
        const refusal = ticket && door.checkTicket?.({ id: uuid, name: username }, ticket);
        if (refusal) throw new Violation(refusal);
        door.admit(connection, identity, preferences);
      }),
  });
}

function awaitName(
  connection: Connection,
  door: Door,
  { transferred }: { transferred: boolean },
): void {
  connection.expect('login', {
    login_start(packet) {
      const name = packet.string(1024, 'a name');
      if (!isValidName(name)) {
        throw new Violation('A name is 1 to 16 letters, digits or underscores');
      }
      const next = (identity: Identity): void => {
        const proceed = (ticket?: string): void => logIn(connection, door, identity, ticket);
        if (transferred && door.checkTicket) askForTicket(connection, proceed);
        else proceed();
      };
      if (door.authenticator) door.authenticator.challenge(connection, name, next);
      else next(offlineIdentity(name));
    },
  });
}

/** Takes a new connection to the server list's answer, or to the start of play. */
export function greet(connection: Connection, door: Door): void {
  connection.expect('handshaking', {
    set_protocol(packet) {
      const version = packet.varint();
      packet.string(1024, 'an address');
      packet.i16(); // The port.
      // 1 asks for the status, 2 logs in, and 3 logs in after a transfer from another server.
      const intent = within(packet.varint(), 1, 3, 'an intent');
      if (intent === 1) return answerStatus(connection, door);
      awaitName(connection, door, { transferred: intent === 3 });
      if (version !== PROTOCOL) throw new Violation(`This server needs Minecraft ${VERSION}`);
    },
  });
}
