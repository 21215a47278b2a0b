import {
  blockAt,
  contains,
  UnsupportedError,
  type Arena,
  type Minigame,
  type Position,
  type Values,
} from '@arenakit/core';
import { quote } from '../arguments/reader.js';

/** A jump lifts the feet by more than a block. */
const HEADROOM = 2;

/** The ending of a message key under `arenakit.todo`, and its values. */
type Todo = readonly [key: string, values: Values];

export type Corner = '1' | '2';

interface Progress {
  /** The word that the plugin's commands follow. */
  readonly root: string;
  /** The corner that is set, while the other is not. */
  readonly pendingCorner: Corner | undefined;
}

/** As a command takes them. */
export function coordinates(position: Position): string {
  const { x, y, z } = blockAt(position);
  return `${x} ${y} ${z}`;
}

export function isPlayable({ bounds, spawns }: Arena): boolean {
  return !bounds || spawns.every((spawn) => contains(bounds, spawn));
}

function lacksSign(mg: Minigame, { id }: Arena): boolean {
  try {
    // Typed here, since this package knows the lobby only through core.
    const lobby: { readonly signs: readonly { readonly arena: string }[] } = mg.lobby;
    return !lobby.signs.some(({ arena }) => arena === id);
  } catch (error) {
    if (error instanceof UnsupportedError) return false;
    throw error;
  }
}

/** What an arena still needs, each with the way to supply it. */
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
