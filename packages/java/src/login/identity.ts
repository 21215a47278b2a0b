import { createHash } from 'node:crypto';

/** The account of the player behind a client. */
export interface Identity {
  /** A UUID, with dashes. */
  readonly id: string;
  readonly name: string;
  /** The player's skin, signed by Mojang. It is empty unless online mode or a proxy supplies it. */
  readonly properties: readonly { name: string; value: string; signature?: string | undefined }[];
  /** The player's IP address, if a proxy has forwarded it. */
  readonly address?: string;
}

export const withDashes = (hex: string): string =>
  hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');

/** Returns a version 3 UUID for a name, in the same way as Java does. */
export function uuidFrom(name: string): string {
  const hash = createHash('md5').update(name).digest();
  hash.writeUInt8((hash.readUInt8(6) & 0x0f) | 0x30, 6);
  hash.writeUInt8((hash.readUInt8(8) & 0x3f) | 0x80, 8);
  return withDashes(hash.toString('hex'));
}

/** The id is the one that every Minecraft server in offline mode uses for this name. */
export function offlineIdentity(name: string): Identity {
  return { id: uuidFrom(`OfflinePlayer:${name}`), name, properties: [] };
}

/**
 * Returns whether the id belongs to an account that Mojang or a proxy has checked. An id that only
 * follows from the name proves nothing, even if a proxy in offline mode has forwarded it.
 */
export function hasVerifiedId({ id, name }: Pick<Identity, 'id' | 'name'>): boolean {
  return /^[0-9a-f-]{36}$/.test(id) && id !== offlineIdentity(name).id;
}
