import { blockType, type Minigame } from 'arenakit';
import { entities } from 'arenakit/entities';
import { centerOf, removeItems } from 'arenakit/ui';

const GOLEM_EGG = 'minecraft:iron_golem_spawn_egg';
const GOLEM = { health: 40, damage: 5, range: 12 };
const GOLEM_SECONDS = 120;

/** Adds the rules for TNT and golems. Bows, fireballs, pearls and apples need no rules. */
export function enableWeapons(mg: Minigame): void {
  const { spawn, spawnTnt } = mg.use(entities);

  mg.on('block:placed', ({ round, player, block, position }) => {
    if (blockType(block) !== 'minecraft:tnt') return;
    round.world.setBlock(position, 'air');
    spawnTnt(round, centerOf(position), { by: player, fuse: 2.5 });
  });

  // A blast is for breaking blocks and for throwing players, so it does little damage.
  mg.on('player:damage', (event) => {
    if (event.cause === 'explosion') event.amount /= 5;
  });

  mg.on('player:interacted', ({ round, player, button }) => {
    if (button !== 'right' || player.spectating || player.body.heldItem?.type !== GOLEM_EGG) return;
    const golem = spawn(round, 'iron_golem', player.location, { ...GOLEM, owner: player });
    removeItems(player, GOLEM_EGG, 1);
    round.delay(GOLEM_SECONDS, () => golem.remove());
  });
}
