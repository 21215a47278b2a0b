import type { WatchContext } from '@arenakit/actions';
import type { Location, Player } from '@arenakit/core';
import { Board } from './board.js';

/** Feet that are this far above a block still stand on it. */
export const SOLE = 0.1;

export interface Step {
  /** In a game it is their membership, so that each round begins afresh. */
  readonly who: object;
  readonly player: Player;
  /** Undefined for a spectator or someone dead, who is nowhere. */
  readonly to: Location | undefined;
}

const cellOf = ({ world, x, y, z }: Location): string =>
  `${world} ${Math.floor(x)} ${Math.floor(y)} ${Math.floor(y - SOLE)} ${Math.floor(z)}`;

/** Calls `look` at the end of a tick, once for each player who may have moved in it. */
function afterMoves(context: WatchContext, look: (player: Player) => void): void {
  const { mg, engine, scope, inGame } = context;
  const moved = new Set<Player>();
  let looking = false;
  function lookAtAll(): void {
    const players = [...moved];
    moved.clear();
    looking = true;
    for (const player of players) if (scope.open && player.online) look(player);
    looking = false;
  }
  function note(player: Player): void {
    if (inGame && engine.memberOf(player)?.round.plugin !== mg.name) return;
    // What rules move waits for the next tick, or two regions that teleport to each other would spin.
    if (moved.size === 0 && looking) engine.scheduler.after(1, lookAtAll);
    else if (moved.size === 0) engine.atEndOfTick(lookAtAll);
    moved.add(player);
  }
  scope.onClose(engine.intercept({ connected: note, moving: note }));
  context.on('player:joined', ({ player }) => note(player.body));
  context.on('player:spectating', ({ player }) => note(player.body));
  for (const player of engine.host.players) note(player);
}

/** Tells of each player who has reached another block. */
export function footsteps(context: WatchContext): Board<Step> {
  const board = new Board<Step>();
  const cells = new WeakMap<object, string | undefined>();
  afterMoves(context, (player) => {
    const member = context.engine.memberOf(player);
    const who = context.inGame ? member : player;
    const to = member?.spectating || player.dead ? undefined : player.location;
    const cell = to && cellOf(to);
    if (!who || cell === cells.get(who)) return;
    cells.set(who, cell);
    board.post([], { who, player, to });
  });
  return board;
}
