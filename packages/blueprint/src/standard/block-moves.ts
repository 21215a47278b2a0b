import type { WatchContext } from '@arenakit/actions';
import type { Location, Player } from '@arenakit/core';
import { KeyedEmitter } from './keyed-emitter.js';

/** Feet that are this far above a block still stand on it. */
export const GROUND_TOLERANCE = 0.1;

export interface BlockMove {
  /** In a game it is their membership, so that each round begins afresh. */
  readonly key: object;
  readonly player: Player;
  /** Undefined for a spectator or someone dead, who is nowhere. */
  readonly to: Location | undefined;
}

const cellOf = ({ world, x, y, z }: Location): string =>
  `${world} ${Math.floor(x)} ${Math.floor(y)} ${Math.floor(y - GROUND_TOLERANCE)} ${Math.floor(z)}`;

/** Calls `look` at the end of a tick, once for each player who may have moved in it. */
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
    // What rules move waits for the next tick, or two regions that teleport to each other would spin.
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

/** Tells of each player who has reached another block. */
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
