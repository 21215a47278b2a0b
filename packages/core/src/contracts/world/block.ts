import {
  frozenJson,
  InvalidArgumentError,
  isPlainObject,
  memoized,
  show,
  storedObject,
  type JsonObject,
} from '@arenakit/base';
import * as z from 'zod/mini';

/** One block, without its position. */
export interface Block {
  /** The state as Minecraft writes it, such as `minecraft:oak_door[half=upper]`. */
  readonly state: string;
  /** Data that the state cannot hold, such as a sign's `lines` or a chest's `items`. See `BlockData`. */
  readonly data?: JsonObject;
}

/** A block, or just its state. The namespace may be left out. */
export type BlockInput = Block | string;

export const AIR: Block = Object.freeze({ state: 'minecraft:air' });

export const blockSchema = z.object({ state: z.string(), data: z.optional(storedObject) });

const STATE = /^([a-z0-9_.-]+:)?[a-z0-9_./-]+(\[\w+=[\w.-]+(,\w+=[\w.-]+)*\])?$/;

function notABlock(input: unknown): Error {
  return new InvalidArgumentError(
    `${show(input)} is not a block. Write one like "stone" or "minecraft:oak_door[half=upper]".`,
  );
}

const blockWithState = memoized((written): Block => {
  const spelled = written.toLowerCase();
  const match = STATE.exec(spelled);
  if (!match) throw notABlock(written);
  return Object.freeze({ state: match[1] ? spelled : `minecraft:${spelled}` });
});

/** Checks a block, and returns a frozen copy whose state has a namespace. */
export function readBlock(input: BlockInput): Block {
  const given: Partial<Block> = typeof input === 'string' ? { state: input } : (input ?? {});
  if (typeof given.state !== 'string') throw notABlock(input);
  if (given.data === undefined) return blockWithState(given.state);
  const { state } = blockWithState(given.state);
  if (!isPlainObject(given.data)) {
    throw new InvalidArgumentError(`A block's data must be an object, not ${show(given.data)}.`);
  }
  return Object.freeze({ state, data: frozenJson(given.data, `The data of ${state}`) });
}

/** Returns a block's state without its properties, such as `minecraft:oak_door`. */
export function blockType({ state }: Block): string {
  const bracket = state.indexOf('[');
  return bracket < 0 ? state : state.slice(0, bracket);
}

/** Returns the properties in the brackets of a block's state, such as `{ half: 'upper' }`. */
export function blockProperties({ state }: Block): Readonly<Record<string, string | undefined>> {
  const pairs = [...state.matchAll(/(\w+)=([\w.-]+)/g)];
  return Object.fromEntries(pairs.map(([, name = '', value]) => [name, value]));
}
