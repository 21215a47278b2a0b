import {
  constants,
  createHash,
  generateKeyPairSync,
  privateDecrypt,
  randomBytes,
  type KeyObject,
} from 'node:crypto';
import { isPlayerName, messageOf } from '@arenakit/base';
import * as z from 'zod/mini';
import type { JavaHostLog } from '../java-host-log.js';
import type { Connection } from '../wire/connection.js';
import { ProtocolViolation } from '../wire/packet-reader.js';
import { withDashes, type Identity } from './identity.js';

const KEY_BYTES = 128;
const SESSION_SERVER_TIMEOUT_MS = 10_000;

const profileSchema = z.object({
  id: z.string().check(z.regex(/^[0-9a-f]{32}$/)),
  name: z.string().check(z.refine(isPlayerName)),
  properties: z.optional(
    z.array(z.object({ name: z.string(), value: z.string(), signature: z.optional(z.string()) })),
  ),
});

/** Minecraft prints a SHA-1 digest as a signed number. */
export function signedDigest(...parts: Buffer[]): string {
  const hex = createHash('sha1').update(Buffer.concat(parts)).digest('hex');
  return BigInt.asIntN(160, BigInt(`0x${hex}`)).toString(16);
}

/**
 * Implements online mode: it encrypts a connection, and asks the session server who the player is.
 */
export class Authenticator {
  readonly #sessionServer: string;
  readonly #log: JavaHostLog;
  readonly #privateKey: KeyObject;
  readonly #publicKey: Buffer;

  constructor(sessionServer: string, log: JavaHostLog) {
    const { privateKey, publicKey } = generateKeyPairSync('rsa', { modulusLength: KEY_BYTES * 8 });
    this.#sessionServer = sessionServer;
    this.#log = log;
    this.#privateKey = privateKey;
    this.#publicKey = publicKey.export({ type: 'spki', format: 'der' });
  }

  /** Kicks the client unless the client proves that it owns the name. */
  challenge(connection: Connection, name: string, done: (identity: Identity) => void): void {
    const verifyToken = randomBytes(4);
    connection.expect('login', {
      encryption_begin: (packet) => {
        connection.expect('login', {});
        const secret = this.#decrypt(packet.bytes(KEY_BYTES, 'a secret'), 16);
        const token = this.#decrypt(packet.bytes(KEY_BYTES, 'a token'), verifyToken.length);
        connection.encrypt(secret);
        if (!token.equals(verifyToken)) throw new ProtocolViolation('Sent the wrong token');
        void this.#fetchProfile(name, secret).then((answer) =>
          connection.run(() =>
            typeof answer === 'string' ? connection.kick(answer) : done(answer),
          ),
        );
      },
    });
    const offer = { serverId: '', publicKey: this.#publicKey, verifyToken };
    connection.write('encryption_begin', { ...offer, shouldAuthenticate: true });
  }

  /**
   * Node 20 refuses to remove PKCS #1 padding, so this method does it. For bad padding it returns
   * random bytes and does not throw, so that a client learns nothing about another client's
   * ciphertext.
   */
  #decrypt(ciphertext: Buffer, length: number): Buffer {
    const substitute = randomBytes(length);
    try {
      const key = { key: this.#privateKey, padding: constants.RSA_NO_PADDING };
      const padded = privateDecrypt(key, ciphertext);
      const start = KEY_BYTES - length;
      const valid = padded.readUInt16BE(0) === 2 && padded.indexOf(0, 2) === start - 1;
      return valid ? padded.subarray(start) : substitute;
    } catch {
      return substitute;
    }
  }

  /** Returns the player's identity, or a string with the reason why the player is refused. */
  async #fetchProfile(username: string, secret: Buffer): Promise<Identity | string> {
    const serverId = signedDigest(secret, this.#publicKey);
    const query = new URLSearchParams({ username, serverId }).toString();
    try {
      const response = await fetch(`${this.#sessionServer}/session/minecraft/hasJoined?${query}`, {
        signal: AbortSignal.timeout(SESSION_SERVER_TIMEOUT_MS),
      });
      if (response.status === 204) return 'Could not verify your name. Sign in to Minecraft again.';
      if (!response.ok) throw new Error(`it answered with status ${response.status}`);
      const { id, name, properties = [] } = profileSchema.parse(await response.json());
      return { id: withDashes(id), name, properties };
    } catch (error) {
      this.#log.writeOnce('warn', `Could not ask the session server: ${messageOf(error)}`);
      return 'Could not reach the authentication servers. Try again later.';
    }
  }
}
