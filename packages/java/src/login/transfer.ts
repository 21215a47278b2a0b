import type { Destination } from '../options.js';
import type { Connection } from '../wire/connection.js';
import { Violation } from '../wire/reader.js';

const COOKIE = 'arenakit:ticket';
/** What a Minecraft client keeps at most. */
const COOKIE_BYTES = 5120;

/** A client keeps its cookies from one transfer to the next, so an old ticket is always overwritten. */
export function transfer(connection: Connection, { host, port }: Destination, ticket = ''): void {
  connection.write('store_cookie', { key: COOKIE, value: Buffer.from(ticket) });
  connection.write('transfer', { host, port });
  connection.end();
}

/** During login. The ticket is empty if the client has none. */
export function askForTicket(connection: Connection, done: (ticket: string) => void): void {
  connection.write('cookie_request', { cookie: COOKIE });
  connection.expect('login', {
    cookie_response(packet) {
      if (packet.string(256, "a cookie's name") !== COOKIE) {
        throw new Violation('Sent a cookie that was not asked for');
      }
      done(packet.bool() ? packet.bytes(COOKIE_BYTES, 'a cookie').toString() : '');
    },
  });
}
