import { duel, eventsNamed, FLOOR, recordOne } from '@arenakit/test-support/recorded-game';
import { verifyReplay } from '@arenakit/testing';
import { item } from 'arenakit/ui';
import { expect, it } from 'vitest';

it('replays steps, clicks on players, settings, built items and a fall out of the bounds', async () => {
  const game = duel((mg) => {
    mg.on('player:stepped', ({ round, player }) => {
      const { belongings, compass, heldItem } = player.body;
      const value = [belongings.level, belongings.mayFly, compass?.x, heldItem?.type];
      round.emit('duel:said', { value: [...value, player.sprinting, player.onGround] });
    });
  });
  const recording = await recordOne(game, async ({ server, ann, bob }) => {
    const member = server.minigame('Duel').getMGPlayer(ann);
    member.setLevel(4);
    member.setFlight(true);
    member.setCompass(FLOOR);
    member.give(item('stick'));
    await ann.sprint();
    await ann.clickPlayer(bob);
    await ann.moveTo({ ...FLOOR, y: 65, z: 3.5 });
    await bob.moveTo({ ...FLOOR, y: 59 });
  });
  await verifyReplay(recording, game);
  expect(eventsNamed(recording, 'duel:said')).toMatchObject([
    { value: [4, true, FLOOR.x, 'minecraft:stick', true, true] },
  ]);
  expect(eventsNamed(recording, 'player:interacted')).toMatchObject([{ target: 'Bob' }]);
  expect(eventsNamed(recording, 'player:died')).toMatchObject([{ player: 'Bob', cause: 'void' }]);
});
