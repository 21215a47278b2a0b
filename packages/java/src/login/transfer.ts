import { show } from '@arenakit/base';
import { InvalidArgumentError } from '@arenakit/core';
import type { Destination } from '../java-server.js';
import type { Connection } from '../wire/connection.js';
import { ProtocolViolation } from '../wire/packet-reader.js';

const COOKIE = 'arenakit:ticket';
/** The size of the largest cookie that a Minecraft client keeps. */
const COOKIE_BYTES = 5120;
const MAX_HOST_LENGTH = 255;
/** Velocity listens on BungeeCord's channel too. */
const PROXY_CHANNEL = 'bungeecord:main';

function assertSendable({ host, port }: Destination, ticket: string): void {
  if (typeof host !== 'string' || host === '' || host.length > MAX_HOST_LENGTH) {
    throw new InvalidArgumentError(
      `A transfer needs a host name or an address, not ${show(host)}.`,
    );
  }
  if (!Number.isInteger(port) || port < 1 || port > 65_535) {
    throw new InvalidArgumentError(`A transfer needs a port from 1 to 65535, not ${show(port)}.`);
  }
  if (typeof ticket !== 'string' || Buffer.byteLength(ticket) > COOKIE_BYTES) {
    throw new InvalidArgumentError(`A ticket must be a string of up to ${COOKIE_BYTES} bytes.`);
  }
}

/**
 * Sends a client to another server. The ticket is always written, even if it is empty, because a
 * client keeps its cookies from one transfer to the next.
 */
export function transfer(connection: Connection | undefined, to: Destination, ticket = ''): void {
  assertSendable(to, ticket);
  if (!connection) return;
  connection.write('store_cookie', { key: COOKIE, value: Buffer.from(ticket) });
  connection.write('transfer', { host: to.host, port: to.port });
  connection.endAfterTransfer();
}

/** Encodes a text for the proxy: a 16-bit length, and then the text in UTF-8. */
function proxyText(text: string): Buffer {
  const bytes = Buffer.from(text);
  return Buffer.concat([Buffer.of(bytes.length >> 8, bytes.length & 0xff), bytes]);
}

/**
 * Asks the proxy to move a client to another of its servers. The connection stays open, because a
 * proxy would treat its end as a kick. The proxy closes it when the other server accepts the login.
 */
export function switchServer(connection: Connection | undefined, name: string): void {
  if (typeof name !== 'string' || name === '' || name.length > MAX_HOST_LENGTH) {
    throw new InvalidArgumentError(`A switch needs the name of a server, not ${show(name)}.`);
  }
  const data = Buffer.concat([proxyText('Connect'), proxyText(name)]);
  connection?.write('custom_payload', { channel: PROXY_CHANNEL, data });
}

/** Asks a client for its ticket during login. The ticket is empty if the client has none. */
export function askForTicket(connection: Connection, done: (ticket: string) => void): void {
  connection.write('cookie_request', { cookie: COOKIE });
  connection.expect('login', {
    cookie_response(packet) {
      if (packet.string(256, "a cookie's name") !== COOKIE) {
        throw new ProtocolViolation('Sent a cookie that was not asked for');
      }
      done(packet.bool() ? packet.bytes(COOKIE_BYTES, 'a cookie').toString() : '');
    },
  });
}
