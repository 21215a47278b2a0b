import { Stage, type Minigame } from 'arenakit';
import { centerOf, distance } from 'arenakit/ui';
import { bedAt, destroyBed } from './beds.js';
import { layoutOf } from './layout.js';

/** Nobody can build this near to a spawn, a generator or a shopkeeper. */
const KEEP_CLEAR = 2.5;

/** Protects the map. Only the blocks that players have placed, and other teams' beds, can break. */
export function limitBuilding(mg: Minigame): void {
  mg.on('block:break', ({ round, player, position, cancel, cancelled }) => {
    if (cancelled || round.world.wasPlaced(position)) return;
    // The game removes a bed itself, so that the bed drops no item.
    cancel();
    const team = round.phase === Stage.PLAYING ? bedAt(round, position) : undefined;
    if (team === undefined) player.send('protected');
    else if (team === player.team) player.send('ownBed');
    else destroyBed(round, team, player);
  });

  mg.on('block:explode', (event) => {
    event.blocks = event.blocks.filter((at) => event.round.world.wasPlaced(at));
  });

  mg.on('block:place', ({ round: { arena }, player, position, cancel }) => {
    const { bases, diamonds, emeralds } = layoutOf(arena);
    const inBases = Object.values(bases).flatMap((it) => [it.generator, it.items, it.upgrades]);
    const places = [...arena.spawns, ...inBases, ...diamonds, ...emeralds];
    if (places.every((place) => distance(place, centerOf(position)) > KEEP_CLEAR)) return;
    cancel();
    player.send('keepClear');
  });
}
