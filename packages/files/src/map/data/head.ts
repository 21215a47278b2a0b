import type { BlockData } from '@arenakit/core';
import { asCompound, asCompounds, asString } from '../nbt/tags.js';

const LONGEST_NAME = 64;
const LONGEST_TEXTURE = 8192;

function upTo(length: number, value: unknown): string | undefined {
  const text = asString(value);
  return text && text.length <= length ? text : undefined;
}

/** Reads the owner of a head: a name, or a profile in its form before or since Minecraft 1.20.5. */
export function readProfile(stored: unknown): BlockData['head'] {
  const profile = typeof stored === 'string' ? { name: stored } : asCompound(stored);
  const [old] = asCompounds(asCompound(profile.Properties).textures);
  const recent = asCompounds(profile.properties).find(({ name }) => name === 'textures');
  const name = upTo(LONGEST_NAME, profile.name ?? profile.Name);
  const texture = upTo(LONGEST_TEXTURE, recent?.value ?? old?.Value);
  if (!name && !texture) return undefined;
  return { ...(name && { name }), ...(texture && { texture }) };
}
