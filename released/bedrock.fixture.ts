// Plays the game in an add-on, on the fake Script API, to save its properties, structures and
// players.
import { defaultFeatures, type LogEntry } from 'arenakit';
import { LOCKER_ENTITY, startAddon } from 'arenakit/bedrock';
import { setImmediate } from 'node:timers/promises';
import { FACTS } from '@arenakit/test-support/script-api/facts';
import { FakeMinecraft } from '@arenakit/test-support/script-api/game';
import type { Save } from '@arenakit/test-support/script-api/state';
import { at, CAVE, GOLD, SIGNS, SWORD } from './scene.fixture.js';
import vault from './vault.js';

/** No script could create this item again, so it can only come back from the saved structure. */
export const SHULKER_BOX = { typeId: 'minecraft:undyed_shulker_box', amount: 1, nbt: 'diamonds' };
export const TOKEN = { type: 'minecraft:paper', count: 2, data: { seat: 7 } };

export async function openAddon(save?: Save) {
  const game = new FakeMinecraft({
    facts: FACTS,
    pause: setImmediate,
    entities: [LOCKER_ENTITY],
    save,
  });
  const logs: LogEntry[] = [];
  let started = false;
  const starting = startAddon({
    ...game.api,
    namespace: 'vault',
    plugins: [vault],
    features: defaultFeatures,
    commands: ['vault', 'language'],
    log: (entry) => logs.push(entry),
  }).finally(() => (started = true));
  await game.load();
  while (!started) await game.tick();
  const engine = await starting;
  return { game, logs, mg: engine.minigame('Vault') };
}

/**
 * Returns a save in which Ann has won once. She and Bob are in the next round, and Bob has taken a
 * block of gold.
 */
export async function playAddon(): Promise<Save> {
  const { game, mg } = await openAddon();
  const ann = await game.join('Ann', { items: [SHULKER_BOX, ...Array(40).fill(null)] });
  const bob = await game.join('Bob');
  for (const one of GOLD) mg.world('world').setBlock(one, 'gold_block');
  mg.createArena(CAVE, at(5.5, 65, 5.5), at(5, 64, 5), at(6, 66, 5));
  mg.lobby.addSign(SIGNS.status, { arena: CAVE });
  mg.getPlayer('Ann')!.setSlot(4, SWORD);
  mg.getPlayer('Ann')!.setSlot(5, TOKEN);
  await ann.command('/vault:language de');

  for (const [miner, blocks] of [
    [ann, GOLD],
    [bob, [GOLD[0]]],
  ] as const) {
    await game.tick(40);
    for (const client of [ann, bob]) await client.command('/vault:vault join');
    await game.tick(60);
    for (const one of blocks) await miner.breakBlock(one);
  }
  await game.tick(20);
  return game.save;
}
