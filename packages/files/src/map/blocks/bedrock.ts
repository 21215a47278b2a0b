import type { Block } from '@arenakit/core';
import { bedrockBlockState } from '@arenakit/game-data';
import { asCompound, asString, type Compound } from '../nbt/tags.js';
import { readState } from './states.js';

/** Reads a block of the Bedrock Edition. A block that the Java Edition lacks keeps its name. */
export function readBedrockBlock(entry: Compound): Block {
  const name = asString(entry.name) ?? '';
  return readState(bedrockBlockState(name, asCompound(entry.states)) ?? name, Infinity);
}
