// The part of Minecraft 1.21.4's protocol that a client needs to walk and dig. It shares no code
// with either server. It is cheap enough that 200 clients can run on the same machine as the
// server.
import type { Position } from 'arenakit';

export const VERSION = '1.21.4';
export const PROTOCOL = 769;

export const TO_SERVER = {
  handshake: 0x00,
  loginStart: 0x00,
  loginAcknowledged: 0x03,
  earlySettings: 0x00,
  finishConfiguration: 0x03,
  knownPacks: 0x07,
  confirmTeleport: 0x00,
  command: 0x05,
  tickEnd: 0x0b,
  settings: 0x0c,
  keepAlive: 0x1a,
  position: 0x1c,
  positionAndLook: 0x1d,
  onGround: 0x1f,
  dig: 0x27,
  swing: 0x3a,
} as const;

export const TO_CLIENT = {
  loginSuccess: 0x02,
  compress: 0x03,
  finishConfiguration: 0x03,
  knownPacks: 0x0e,
  spawnEntity: 0x01,
  placeEntity: 0x20,
  keepAlive: 0x27,
  login: 0x2c,
  moveEntity: 0x2f,
  moveAndTurnEntity: 0x30,
  teleport: 0x42,
  health: 0x62,
} as const;

export function varint(value: number): Buffer {
  const bytes = [];
  for (; value > 0x7f; value >>>= 7) bytes.push((value & 0x7f) | 0x80);
  return Buffer.from([...bytes, value]);
}

export const withLength = (bytes: Buffer): Buffer => Buffer.concat([varint(bytes.length), bytes]);
export const string = (text: string): Buffer => withLength(Buffer.from(text));
export const doubles = (...values: number[]): Buffer =>
  Buffer.from(new Float64Array(values).buffer).swap64();
export const floats = (...values: number[]): Buffer =>
  Buffer.from(new Float32Array(values).buffer).swap32();

export function blockPosition({ x, y, z }: Position): Buffer {
  const part = (value: number, bits: number): bigint =>
    BigInt.asUintN(bits, BigInt(Math.floor(value)));
  const bytes = Buffer.alloc(8);
  bytes.writeBigUInt64BE((part(x, 26) << 38n) | (part(z, 26) << 12n) | part(y, 12));
  return bytes;
}

/** Reads values one after another from the bytes that a server has sent. */
export class PacketCursor {
  readonly bytes: Buffer;
  offset = 0;

  constructor(bytes: Buffer) {
    this.bytes = bytes;
  }

  /** Past the end of the bytes, this reads zeros. The caller can tell that from `offset`. */
  varint(): number {
    for (let value = 0, shift = 0; ; shift += 7) {
      const byte = this.bytes[this.offset++] ?? 0;
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return value;
    }
  }

  take(length: number): Buffer {
    return this.bytes.subarray(this.offset, (this.offset += length));
  }

  position(): Position {
    const bytes = this.take(24);
    return { x: bytes.readDoubleBE(0), y: bytes.readDoubleBE(8), z: bytes.readDoubleBE(16) };
  }

  /** Reads one axis of an entity's step, in blocks. */
  step(): number {
    return this.bytes.readInt16BE((this.offset += 2) - 2) / 4096;
  }
}
