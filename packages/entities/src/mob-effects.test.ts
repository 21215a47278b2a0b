import { customItems } from 'arenakit/ui';
import { describe, expect, it } from 'vitest';
import { errorsOf } from '../../core/src/game.fixture.js';
import { at, range } from './range.fixture.js';

/** This is between Ann and Bob. */
const SPOT = at(97.5, 65, 0.5);

/** Opens the range. `splash` lets Ann throw a potion straight at a mob that stands on `SPOT`. */
async function potionRange(config = {}) {
  const game = await range(config);
  await game.bob.moveTo(at(108.5, 65, 8.5));
  await game.look(game.ann, -90, 20);
  async function splash(potion) {
    game.launch(game.annMember, 'splash_potion', { potion, speed: 5 });
    await game.ticks(1);
  }
  return { ...game, splash };
}

describe('a splash potion', () => {
  it('harms the living and heals the undead, and the other way round', async () => {
    const { spawn, round, splash, collect } = await potionRange();
    const deaths = collect('entity:died');
    const options = { still: true, health: 10 };
    const zombie = spawn(round, 'zombie', SPOT, options);
    await splash('healing');
    expect(zombie.health).toBe(4);
    await splash('harming');
    expect(zombie.health).toBe(8);
    zombie.remove();

    const hit = spawn(round, 'villager', SPOT, options);
    const beside = spawn(round, 'villager', { ...SPOT, z: 2.5 }, options);
    const keeper = spawn(round, 'villager', { ...SPOT, z: 1.5 }, { still: true });
    await splash('harming');
    expect([hit.health, beside.health, keeper.health]).toEqual([4, 8, 20]);
    await splash('harming');
    expect(deaths.map(({ cause, killer }) => [cause, killer.name])).toEqual([['effect', 'Ann']]);
  });

  it("poisons a mob down to 1 health, but not the undead or the thrower's own", async () => {
    const { spawn, round, splash, ticks, annMember } = await potionRange({ teamDamage: false });
    const options = { still: true, health: 4 };
    const mobs = [
      spawn(round, 'villager', SPOT, options),
      spawn(round, 'zombie', SPOT, options),
      spawn(round, 'villager', SPOT, { ...options, owner: annMember }),
    ];
    await splash('poison');
    await ticks(150);
    expect(mobs.map(({ health }) => health)).toEqual([1, 4, 4]);
  });

  it('slows a mob down, and weakens its blows', async () => {
    async function chase(potion) {
      const { spawn, round, splash, ticks, ann, annMember, bobMember } = await potionRange();
      bobMember.setSpectating(true);
      const zombie = spawn(round, 'zombie', SPOT, { damage: 6 });
      await splash(potion);
      annMember.teleport(at(105.5, 65, 0.5));
      await ticks(40);
      const { x } = zombie.location;
      while (ann.health === 20) await ticks(1);
      return { x, damage: 20 - ann.health };
    }
    const [slow, weak] = [await chase('slowness'), await chase('weakness')];
    expect(slow.x).toBeLessThan(weak.x - 1);
    expect([slow.damage, weak.damage]).toEqual([6, 2]);
  });
});

it('lets a tipped arrow give its effect to a mob, for a while', async () => {
  const { spawn, round, ann, ticks } = await range();
  const villager = spawn(round, 'villager', SPOT, { still: true, health: 100 });
  ann.give('bow');
  ann.give({ type: 'tipped_arrow', potion: 'poison' });
  await ann.shoot();
  await ticks(2);
  const afterHit = villager.health;
  await ticks(200);
  expect(villager.health).toBe(afterHit - 4);
});

describe("a custom item's hooks for mobs", () => {
  async function withWeapon(hooks) {
    const game = await range();
    game.mg
      .use(customItems)
      .define('club', { item: 'stick', ...hooks })
      .give(game.ann);
    return { ...game, dummy: game.spawn(game.round, 'cow', SPOT, { still: true, health: 1 }) };
  }

  it('can cancel a blow, and run before entity:died', async () => {
    const calls = [];
    const { round, ann, dummy, ticks } = await withWeapon({
      onHurt: () => calls.push('player'),
      onHurtMob({ entity, amount, cancel }) {
        if (calls.push(`hurt ${entity.id} by ${amount}`) === 1) cancel();
      },
      onKillMob: ({ entity, member }) => calls.push(`${member.name} killed ${entity.id}`),
    });
    round.on('entity:died', () => calls.push('died'));
    await ann.attack(dummy);
    expect(dummy.health).toBe(1);
    await ticks(10);
    await ann.attack(dummy);
    expect(calls).toEqual(['hurt 1 by 1', 'hurt 1 by 1', 'Ann killed 1', 'died']);
  });

  it.each(['onHurtMob', 'onKillMob'])('may end the round in %s', async (hook) => {
    const game = await withWeapon({ [hook]: ({ member }) => member.round.end() });
    const deaths = game.collect('entity:died');
    await game.ann.attack(game.dummy);
    await game.ticks(2);
    expect([deaths, game.world.entities, errorsOf(game.server)]).toEqual([[], [], []]);
  });
});
