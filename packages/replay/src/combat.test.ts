import { duel, eventsNamed, recordOne } from '@arenakit/test-support/recorded-game';
import { expect, it } from 'vitest';
import { verifyReplay } from './index.js';

it('replays a fight with a cooldown, fire, a meal and a shield', async () => {
  const game = duel(
    (mg) =>
      mg.on('player:joined', ({ player }) => {
        player.give({ type: 'iron_sword', enchantments: { fire_aspect: 1 } });
        player.body.setSlot(1, 'golden_apple');
        player.body.setSlot(40, 'shield');
      }),
    { combat: 'modern', hunger: true, playingTime: 6 },
  );
  const recording = await recordOne(game, async ({ server, ann, bob }) => {
    server.minigame('Duel').getMGPlayer(bob).setMaxHealth(30);
    ann.client.sprint({ sprinting: true });
    await ann.attack(bob);
    await bob.hold(1);
    await bob.useItem();
    await server.advance({ seconds: 2 });
    await ann.useItem();
    await server.advance({ ticks: 6 });
    await bob.attack(ann);
  });
  for (const name of ['player:damaged', 'player:consumed', 'player:healed']) {
    expect(eventsNamed(recording, name).length, name).toBeGreaterThan(0);
  }
  await verifyReplay(recording, game);
});

it('replays a recording of 0.1.0 under the rules of that release', async () => {
  const game = duel(
    (mg) =>
      mg.on('player:joined', ({ player }) => {
        player.give('diamond_axe');
        player.body.setSlot(40, 'totem_of_undying');
        player.body.addEffect('poison', { seconds: 9 });
      }),
    { overrideDeath: true },
  );
  const recording = await recordOne(game, async ({ ann, bob }) => {
    await ann.attack(bob);
    bob.client.land(40);
  });
  const events = [];
  await verifyReplay(
    { ...recording, start: { ...recording.start, version: 1 }, events: [] },
    game,
    {
      onSetUp: ({ engine }) => {
        engine.on('player:damaged', ({ cause, amount }) => events.push([cause, amount]));
        engine.on('player:died', ({ killer }) => events.push(killer));
      },
    },
  );
  expect(events).toEqual([['attack', 10], ['fall', 37], undefined]);
});
