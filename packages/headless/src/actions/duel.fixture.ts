import { definePlugin } from 'arenakit';
import { createTestServer } from 'arenakit/testing';

export const at = (x, y, z) => ({ x, y, z });

/** Starts a round in which Ann faces south, and Bob stands two blocks away and faces her. */
export async function duel(config = {}) {
  const plugin = definePlugin({
    name: 'Game',
    config: { minPlayers: 9, preparationTime: 0, playingTime: 0, regeneration: false, ...config },
    setup(mg) {
      mg.world('world').fill(at(-9, 64, -9), at(9, 64, 9), 'stone');
      mg.defineArena('pit', { world: 'world', ...at(0.5, 65, 0.5) });
    },
  });
  const server = await createTestServer({ plugins: [plugin], log() {}, autoRespawn: false });
  const ann = await server.connect('Ann');
  const bob = await server.connect('Bob');
  const mg = server.minigame('Game');
  const round = mg.createRound('pit');
  await round.addPlayers([ann, bob]);
  round.start();
  await bob.moveTo({ ...at(0.5, 65, 2.5), yaw: 180 });
  const hits = [];
  round.on('player:damaged', ({ cause, amount }) => hits.push([cause, amount]));
  return {
    server,
    mg,
    round,
    ann,
    bob,
    hits,
    ticks: (ticks) => server.advance({ ticks }),
    /** Returns the damage of one blow from Ann. */
    async blow() {
      bob.setHealth(20);
      await ann.attack(bob);
      return hits.at(-1)[1];
    },
  };
}

export function wear(player, material, enchantments = undefined) {
  ['boots', 'leggings', 'chestplate', 'helmet'].forEach((piece, i) =>
    player.setSlot(36 + i, { type: `${material}_${piece}`, enchantments }),
  );
}

export const effectsOf = ({ effects }) =>
  effects.map(({ type, amplifier, ticks }) => `${type.split(':')[1]} ${amplifier + 1} ${ticks}`);
