import { expect, it } from 'vitest';
import { openGame, pitPlugin, start } from '../addon.fixture.js';

async function duel(config = {}) {
  const scene = await start(openGame(), pitPlugin({ preparationTime: 0, ...config }));
  const ann = await scene.enter('Ann');
  const bob = await scene.enter('Bob');
  return { ...scene, ann, bob, member: scene.mg.getMGPlayer('Bob')! };
}

it("translates Bedrock's causes, and credits the last attacker", async () => {
  const { game, mg, ann, bob } = await duel();
  const seen: unknown[] = [];
  mg.on('player:damage', ({ cause }) => seen.push(cause));
  mg.on('player:died', ({ killer }) => seen.push(killer?.name));
  bob.takeDamage(1, 'projectile', ann);
  for (const cause of ['fireTick', 'drowning', 'wither', 'entityAttack', 'anvil'])
    bob.takeDamage(1, cause);
  bob.takeDamage(99, 'lava');
  await game.tick();
  expect(seen).toEqual(['projectile', 'fire', 'drown', 'effect', 'mob', 'other', 'lava', 'Ann']);
});

it('refuses only the natural healing when `regeneration` is off', async () => {
  const { game, bob, member } = await duel({ regeneration: false });
  member.body.setHealth(10);
  bob.heal(1, 'SelfHeal');
  bob.heal(4, 'Heal');
  await game.tick();
  expect(member.body.health).toBe(14);
});

it('lets `hurt` knock back and use a totem', async () => {
  const { mg, bob, member } = await duel();
  member.body.setSlot(40, 'totem_of_undying');
  member.body.hurt(99, { attacker: mg.getPlayer('Ann') });
  expect([member.body.health, member.body.inventory[40], member.body.effects.length]).toEqual([
    1,
    null,
    3,
  ]);
  expect(bob.screen.impulses.at(-1)).toMatchObject({ y: 0.3625, z: 0.4 });
});

it('gives back the fire that a player came with', async () => {
  const scene = await start(openGame());
  const ann = await scene.game.join('Ann', { fireTicks: 60 });
  await scene.enter('Ann');
  expect(ann.person.fireTicks).toBeUndefined();
  scene.mg.getMGPlayer('Ann')!.removeFromRound();
  await scene.game.tick();
  expect(ann.person.fireTicks).toBe(60);
});

it('warns about each thing that it cannot do', async () => {
  const { mg, said, ann, member } = await duel({ combat: 'modern' });
  mg.on('player:damage', (event) => (event.knockback = 2));
  member.setMaxHealth(40);
  member.body.setHealth(40);
  await ann.attack({ name: 'Bob' });
  for (const word of ['combat-style', 'max-health', 'setHealth', 'knockback-edit']) {
    expect(said('warn')).toContainEqual(expect.stringContaining(word));
  }
});
