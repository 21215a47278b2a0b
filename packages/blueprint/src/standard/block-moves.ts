import type { WatchContext } from '@arenakit/actions';
import type { Location, Player } from '@arenakit/core';
import { KeyedEmitter } from './keyed-emitter.js';

/** A player whose feet are up to this far above a block still stands on that block. */
export const GROUND_TOLERANCE = 0.1;

/** A player's move to another block. */
export interface BlockMove {
  /**
   * The key for the player's state. In a game it is the `MGPlayer`, so that each round starts with
   * no state.
   */
  readonly key: object;
  readonly player: Player;
  /** The new location. It is undefined for a spectator or a dead player, who is in no place. */
  readonly to: Location | undefined;
}

const cellOf = ({ world, x, y, z }: Location): string =>
  `${world} ${Math.floor(x)} ${Math.floor(y)} ${Math.floor(y - GROUND_TOLERANCE)} ${Math.floor(z)}`;

/** Calls `onMoved` at the end of a tick, once for each player who may have moved in that tick. */
function afterMoves(context: WatchContext, onMoved: (player: Player) => void): void {
  const { mg, engine, scope, inGame } = context;
  const moved = new Set<Player>();
  let notifying = false;
  function notifyAll(): void {
    const players = [...moved];
    moved.clear();
    notifying = true;
    for (const player of players) if (scope.open && player.online) onMoved(player);
    notifying = false;
  }
  function markMoved(player: Player): void {
    if (inGame && engine.memberOf(player)?.round.plugin !== mg.name) return;
    // A move that a rule causes is handled in the next tick. Otherwise two regions that teleport to
    // each other would loop without end.
    if (moved.size === 0 && notifying) engine.scheduler.after(1, notifyAll);
    else if (moved.size === 0) engine.atEndOfTick(notifyAll);
    moved.add(player);
  }
  scope.onClose(
    engine.extensions.interceptors.register({ connected: markMoved, moving: markMoved }),
  );
  context.on('player:joined', ({ player }) => markMoved(player.body));
  context.on('player:spectating', ({ player }) => markMoved(player.body));
  for (const player of engine.host.players) markMoved(player);
}

/** Emits an event each time that a player reaches another block. */
export function blockMoves(context: WatchContext): KeyedEmitter<BlockMove> {
  const emitter = new KeyedEmitter<BlockMove>();
  const cells = new WeakMap<object, string | undefined>();
  afterMoves(context, (player) => {
    const member = context.engine.memberOf(player);
    const key = context.inGame ? member : player;
    const to = member?.spectating || player.dead ? undefined : player.location;
    const cell = to && cellOf(to);
    if (!key || cell === cells.get(key)) return;
    cells.set(key, cell);
    emitter.emit([], { key, player, to });
  });
  return emitter;
}
