import { param, type BlockEntity, type WatchContext } from '@arenakit/actions';
import { Param, scalarText } from '@arenakit/actions/internal';
import { messageOf } from '@arenakit/base';
import {
  blockKey,
  blockType,
  readBlock,
  type Block,
  type Json,
  type Position,
  type Round,
  type Spot,
} from '@arenakit/core';

/** Returns whether the data is written as a position, and not as a name. */
export const looksLikeSpot = (data: Json): boolean =>
  typeof data === 'object' || /^\s*[-+\u2212]?[\d.]/.test(String(data));

/** A parameter for a block, such as `stone` or `oak_door[half=upper]`. */
export function blockState(): Param<string> {
  const { spec } = param.text();
  return new Param({
    ...spec,
    expects: 'a block, such as gold_block',
    read(data, site) {
      const typed = scalarText(data)?.trim().replace(/,\s+/g, ',').replace(/\s+/g, '_');
      if (typed === undefined) return site.expected('a block, such as gold_block', data);
      try {
        const block = readBlock(typed);
        site.file.checkName?.('block', blockType(block), site);
        return block.state;
      } catch (error) {
        return site.error(messageOf(error));
      }
    },
  });
}

/** A parameter for a list of block types and positions of single blocks. */
export function blockChoices(): Param<readonly (string | Spot)[]> {
  const type = blockState();
  const spot = param.spot();
  const choice = new Param<string | Spot>({
    expects: 'a type of block or a position',
    keys: spot.spec.keys,
    schema: { anyOf: [type.schema, spot.schema] },
    read(data, site) {
      const read = looksLikeSpot(data) ? spot.read(data, site) : type.read(data, site);
      if (typeof read !== 'string' || !read.includes('[')) return read;
      return site.error('Only the type of a block is compared. Leave out the part in [ ].');
    },
  });
  return param.list(choice).describe('Types of block, or positions.');
}

type WorldContext = Pick<WatchContext, 'engine' | 'inGame'>;

/** Returns an empty key in a game, because a game's positions apply in any world of its rounds. */
export const worldKey = (world: string | undefined, { engine, inGame }: WorldContext): string =>
  inGame ? '' : (world ?? engine.host.spawn.world);

/** Minecraft renamed the chain. A rule matches both names, since a map may use either. */
const keyOfType = (type: string): string =>
  type === 'minecraft:iron_chain' ? 'minecraft:chain' : type;

export const keyOfChoice = (choice: string | Spot, where: WorldContext): string =>
  typeof choice === 'string'
    ? keyOfType(choice)
    : `${worldKey(choice.world, where)} ${blockKey(choice)}`;

/** Returns the keys of the choices that match this block: its type and its position. */
export const keysOfBlock = (
  { world, position, block }: BlockEntity,
  where: WorldContext,
): string[] => [keyOfType(blockType(block)), keyOfChoice({ ...position, world }, where)];

/** Returns whether a block matches one of the choices. Without choices, every block matches. */
export function matchesBlock(
  choices: readonly (string | Spot)[] | undefined,
  block: BlockEntity,
  where: WorldContext,
): boolean {
  const keys = keysOfBlock(block, where);
  return choices?.some((choice) => keys.includes(keyOfChoice(choice, where))) ?? true;
}

export const blockIn = (
  round: Round,
  position: Position,
  block: Block = round.world.getBlock(position),
): BlockEntity => ({ world: round.arena.world, position, block });
