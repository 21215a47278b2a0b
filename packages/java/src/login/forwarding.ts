import { createHash, createHmac, timingSafeEqual } from 'node:crypto';
import { isIP } from 'node:net';
import * as z from 'zod/mini';
import type { JavaHostLog } from '../java-host-log.js';
import type { Settings } from '../options.js';
import type { Connection } from '../wire/connection.js';
import { PacketReader, ProtocolViolation } from '../wire/packet-reader.js';
import { withDashes, type Identity } from './identity.js';

type Property = Identity['properties'][number];

/** Everything that a proxy says about a player in the handshake. The name comes later. */
export type ForwardedProfile = Omit<Identity, 'name'>;

const VELOCITY_CHANNEL = 'velocity:player_info';
const VELOCITY_REQUEST_ID = 1;
/** Velocity answers with the version that is asked for. Version 4 has the same layout. */
const VELOCITY_VERSIONS = [1, 4];
const SIGNATURE_BYTES = 32;
const TOKEN_PROPERTY = 'bungeeguard-token';

/** A client disconnects if another player's profile exceeds one of these limits. */
const MAX_PROPERTIES = 16;
const MAX_LENGTH = { name: 64, value: 32_767, signature: 1024 };

/**
 * Matches the end of a handshake's address in legacy forwarding: the player's IP address, the UUID
 * and, if there are any, the properties. Forge and Floodgate may put more parts before these.
 */
const LEGACY_PARTS = /\0([^\0]*)\0([0-9a-f]{32})(?:\0([^\0]*))?$/i;

const propertiesSchema = z
  .array(
    z.object({
      name: z.string().check(z.maxLength(MAX_LENGTH.name)),
      value: z.string().check(z.maxLength(MAX_LENGTH.value)),
      signature: z.nullish(z.string().check(z.maxLength(MAX_LENGTH.signature))),
    }),
  )
  .check(z.maxLength(MAX_PROPERTIES));

/** The player and the log are told the same reason. No reason contains text from the login. */
const REFUSALS = {
  noProxy:
    'This login came through a proxy, but the server expects none. Start the server with ' +
    '--proxy bungeecord, or turn off forwarding in the proxy',
  notVelocity:
    'This server can only be joined through its Velocity proxy, which needs ' +
    'player-info-forwarding-mode = "modern"',
  notModern:
    'The proxy uses legacy forwarding. Set player-info-forwarding-mode = "modern" in Velocity, ' +
    'or start the server with --proxy bungeecord',
  notBungeeCord:
    'This server can only be joined through its proxy, which needs ip_forward: true in ' +
    'BungeeCord, or player-info-forwarding-mode = "bungeeguard" in Velocity',
  wrongSecret:
    "The proxy's signature is wrong. ARENAKIT_PROXY_SECRET must be Velocity's forwarding secret",
  noToken: 'The proxy must send exactly one BungeeGuard token. Install BungeeGuard on the proxy',
  wrongToken:
    "The proxy's token is wrong. ARENAKIT_PROXY_SECRET must be the proxy's BungeeGuard token",
  cutShort: "The proxy's data about the player is cut short",
  malformed: "The proxy's data about the player cannot be read",
};

/** Hashes both texts first, so that the time reveals neither their contents nor their lengths. */
function equalInConstantTime(a: string, b: string): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(a), digest(b));
}

function parseList(json: string): unknown[] | undefined {
  try {
    const value: unknown = JSON.parse(json);
    return Array.isArray(value) ? value : undefined;
  } catch {
    // The error is dropped, because its message quotes the text, which may contain the token.
    return undefined;
  }
}

const isToken = (property: unknown): property is { value: unknown } =>
  (property as Partial<Property> | null)?.name === TOKEN_PROPERTY;

function readProperty(data: PacketReader): Property {
  const name = data.string(MAX_LENGTH.name, 'a property');
  const value = data.string(MAX_LENGTH.value, 'a property');
  const signature = data.bool() ? data.string(MAX_LENGTH.signature, 'a signature') : '';
  return { name, value, signature: signature || undefined };
}

/** Returns undefined if the data does not have the layout of Velocity's modern forwarding. */
function readVelocityData(data: PacketReader): Identity | undefined {
  try {
    if (!VELOCITY_VERSIONS.includes(data.varint())) return undefined;
    const address = data.string(255, 'an address');
    const halves = [data.i64(), data.i64()].map((half) => BigInt.asUintN(64, half));
    const id = withDashes(halves.map((half) => half.toString(16).padStart(16, '0')).join(''));
    const name = data.string(255, 'a name');
    const length = data.upTo(MAX_PROPERTIES, 'a number of properties');
    const properties = Array.from({ length }, () => readProperty(data));
    if (isIP(address) === 0) return undefined;
    return { id, name, address, properties: properties.filter((each) => !isToken(each)) };
  } catch (error) {
    if (error instanceof ProtocolViolation) return undefined;
    throw error;
  }
}

/**
 * Takes players' identities from the proxy in front of this server. It refuses each login that does
 * not come in the way that the server is set up for.
 */
export class ProxyForwarding {
  readonly #settings: Pick<Settings, 'proxy' | 'proxySecret' | 'limits'>;
  readonly #log: JavaHostLog;

  constructor(settings: Settings, log: JavaHostLog) {
    this.#settings = settings;
    this.#log = log;
  }

  get usesVelocity(): boolean {
    return this.#settings.proxy === 'velocity';
  }

  /**
   * Checks the address in the handshake of a login. With legacy forwarding, it returns the profile
   * that the address contains.
   */
  readHandshake(serverAddress: string): ForwardedProfile | undefined {
    const { proxy } = this.#settings;
    const parts = LEGACY_PARTS.exec(serverAddress);
    if (!parts) return proxy === 'bungeecord' ? this.#refuse('notBungeeCord') : undefined;
    if (proxy !== 'bungeecord') this.#refuse(proxy ? 'notModern' : 'noProxy');

    const [, address = '', hex = '', json = '[]'] = parts;
    // The token is inside the JSON. Nothing else is used until the token has been checked.
    const list = parseList(json) ?? this.#refuse('malformed');
    this.#checkToken(list.filter(isToken));
    const { data } = propertiesSchema.safeParse(list.filter((each) => !isToken(each)));
    if (!data || isIP(address) === 0) this.#refuse('malformed');
    const properties = data.map((each) => ({ ...each, signature: each.signature || undefined }));
    return { id: withDashes(hex.toLowerCase()), address, properties };
  }

  /** Asks Velocity who the player is. It kicks the client unless the answer is signed correctly. */
  askVelocity(connection: Connection, done: (identity: Identity) => void): void {
    const handlers = {
      login_plugin_response: (packet: PacketReader): void => {
        if (packet.varint() !== VELOCITY_REQUEST_ID || !packet.bool()) this.#refuse('notVelocity');
        const data = new PacketReader(this.#verify(packet.rest()));
        done(readVelocityData(data) ?? this.#refuse('malformed'));
      },
    };
    connection.expect('login', handlers, this.#settings.limits.forwardingBytes);
    connection.write('login_plugin_request', {
      messageId: VELOCITY_REQUEST_ID,
      channel: VELOCITY_CHANNEL,
      data: Buffer.of(1),
    });
  }

  /** Returns the bytes after the signature, if the signature is right. */
  #verify(answer: Buffer): Buffer {
    const { proxySecret } = this.#settings;
    if (answer.length <= SIGNATURE_BYTES) this.#refuse('cutShort');
    const data = answer.subarray(SIGNATURE_BYTES);
    const expected = proxySecret && createHmac('sha256', proxySecret).update(data).digest();
    const signed = expected && timingSafeEqual(expected, answer.subarray(0, SIGNATURE_BYTES));
    return signed ? data : this.#refuse('wrongSecret');
  }

  #checkToken(tokens: readonly { value: unknown }[]): void {
    const { proxySecret } = this.#settings;
    if (proxySecret === undefined) return;
    if (tokens.length !== 1) this.#refuse('noToken');
    const token = tokens[0]?.value;
    if (typeof token !== 'string' || !equalInConstantTime(token, proxySecret)) {
      this.#refuse('wrongToken');
    }
  }

  #refuse(reason: keyof typeof REFUSALS): never {
    this.#log.writeOnce('warn', `Refused a login: ${REFUSALS[reason]}.`);
    throw new ProtocolViolation(REFUSALS[reason]);
  }
}
