import {
  blockAt,
  contains,
  UnsupportedError,
  type Arena,
  type Minigame,
  type Position,
  type Values,
} from '@arenakit/core';
import type { Lobby } from '@arenakit/lobby';
import { quote } from '../arguments/reader.js';

/**
 * The blocks of space that a spawn needs above it. A jump lifts the feet by more than one block.
 */
const HEADROOM = 2;

/** The last part of a message key under `arenakit.todo`, and the message's values. */
type Todo = readonly [key: string, values: Values];

export type Corner = '1' | '2';

interface Progress {
  /** The plugin's top-level command, such as `spleef`. */
  readonly root: string;
  /** The corner that has been set, if the other corner is still missing. */
  readonly pendingCorner: Corner | undefined;
}

/** Formats a position in the way that it is typed in a command. */
export function coordinates(position: Position): string {
  const { x, y, z } = blockAt(position);
  return `${x} ${y} ${z}`;
}

export function isPlayable({ bounds, spawns }: Arena): boolean {
  return !bounds || spawns.every((spawn) => contains(bounds, spawn));
}

function lacksSign(mg: Minigame, { id }: Arena): boolean {
  try {
    const { signs, npcs }: Lobby = mg.lobby;
    return ![...signs, ...npcs].some(({ arena }) => arena === id);
  } catch (error) {
    if (error instanceof UnsupportedError) return false;
    throw error;
  }
}

/** Yields each thing that an arena still needs, with the way to add it. */
export function* checklist(mg: Minigame, arena: Arena, progress: Progress): Generator<Todo> {
  const { id, bounds, spawns } = arena;
  const command = (words: string, last: string | number = ''): string =>
    `/${progress.root} arena ${words} ${quote(id)} ${last}`.trim();

  if (!bounds) {
    const next = command('bounds', progress.pendingCorner === '1' ? 2 : 1);
    yield [progress.pendingCorner ? 'corner' : 'bounds', { command: next }];
  } else {
    for (const [index, spawn] of spawns.entries()) {
      if (contains(bounds, spawn)) continue;
      const number = index + 1;
      yield [
        'outside',
        { number, at: coordinates(spawn), command: command('spawn remove', number) },
      ];
    }
    const cramped = (spawn: Position): boolean =>
      contains(bounds, spawn) &&
      (spawn.y < bounds.min.y + 1 || spawn.y + HEADROOM > bounds.max.y + 1);
    if (spawns.some(cramped)) yield ['flat', { command: command('bounds', '1 ~ ~-5 ~') }];
  }

  const wanted = mg.getArenaConfig(arena).get('minPlayers');
  if (spawns.length < wanted) {
    yield ['spawns', { have: spawns.length, wanted, command: command('spawn') }];
  }
  if (lacksSign(mg, arena)) yield ['sign', { id: mg.config.get('signId'), arena: id }];
}
