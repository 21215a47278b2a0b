import type { Item } from '@arenakit/core';
import { createTestServer, type TestPlayer } from '@arenakit/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { SlotClick } from '../index.js';
import { contentsOf } from '../internal.js';

const CHEST = { x: 2, y: 65, z: 0 };
const ARENA_CHEST = { x: 10, y: 65, z: 1 };
const FIRST_IN_CHEST = 41;

const shown = (items: readonly (Item | null)[]): string[] =>
  items.flatMap((item, slot) => (item ? [`${slot}: ${item.count} ${item.type.slice(10)}`] : []));

async function scene() {
  const server = await createTestServer({
    plugins: [{ name: 'Game', config: { minPlayers: 99 }, setup: () => undefined }],
  });
  const ann = await server.connect('Ann');
  const bob = await server.connect('Bob');
  const { world } = ann;
  // Without a floor, a thrown item would fall out of the world.
  world.fill({ x: -1, y: 64, z: -2 }, { x: 12, y: 64, z: 5 }, 'stone');
  world.setBlock(CHEST, { state: 'chest', data: { items: [{ type: 'diamond', count: 40 }] } });
  const mg = server.minigame('Game');
  const spawn = { world: 'world', x: 10.5, y: 65, z: 0.5 };
  mg.defineArena('pit', spawn, { x: 8, y: 60, z: -2 }, { x: 12, y: 70, z: 2 });
  return { server, ann, bob, world, mg, round: mg.createRound('pit') };
}

describe('a click in a window', () => {
  it('takes half with the right button, puts down one, and swaps unlike stacks', async () => {
    const { ann } = await scene();
    ann.give({ type: 'dirt', count: 5 });
    ann.give('stone');
    ann.client.clickSlot({ kind: 'pick', slot: 0, button: 'right' });
    ann.client.clickSlot({ kind: 'pick', slot: 9, button: 'right' });
    ann.client.clickSlot({ kind: 'pick', slot: 1, button: 'left' });
    expect(shown(ann.inventory)).toEqual(['0: 2 dirt', '1: 2 dirt', '9: 1 dirt']);
    expect(ann.belongings.cursor?.type).toBe('minecraft:stone');
  });

  it('shifts into stacks before empty slots, and armour onto the body', async () => {
    const { ann } = await scene();
    ann.setSlot(20, { type: 'diamond', count: 60 });
    ann.setSlot(0, 'iron_helmet');
    ann.client.clickSlot({ kind: 'shift', slot: FIRST_IN_CHEST }, CHEST);
    ann.client.clickSlot({ kind: 'shift', slot: 0 });
    expect(shown(ann.inventory)).toEqual(['8: 36 diamond', '20: 64 diamond', '39: 1 iron_helmet']);
  });

  it('shares a stack out in a drag, and gathers it again', async () => {
    const { ann } = await scene();
    ann.give({ type: 'dirt', count: 7 });
    ann.client.clickSlot({ kind: 'pick', slot: 0, button: 'left' });
    ann.client.clickSlot({ kind: 'spread', slots: [1, 2, 2, 3, 39], each: 'share' });
    expect(shown(ann.inventory)).toEqual(['1: 2 dirt', '2: 2 dirt', '3: 2 dirt']);
    ann.client.clickSlot({ kind: 'gather' });
    expect([shown(ann.inventory), ann.belongings.cursor?.count]).toEqual([[], 7]);
  });

  it('keeps a named item apart from plain ones, and dirt off the head', async () => {
    const { ann } = await scene();
    ann.setSlot(0, { type: 'dirt', name: 'Mine' });
    ann.setSlot(9, 'dirt');
    ann.client.clickSlot({ kind: 'swap', slot: 39, other: 0 });
    ann.client.clickSlot({ kind: 'shift', slot: 0 });
    expect(shown(ann.inventory)).toEqual(['9: 1 dirt', '10: 1 dirt']);
  });

  it('does nothing while a join is being saved', async () => {
    const { ann, round } = await scene();
    ann.setGameMode('creative');
    ann.give('bread');
    const joining = round.addPlayer(ann);
    const { client } = ann;
    expect(client.clickSlot({ kind: 'throw', slot: 0, amount: 'all' })).toBe(false);
    expect(client.clickSlot({ kind: 'shift', slot: 0 }, CHEST)).toBe(false);
    expect([client.conjure(null, 0), client.eat(0, 5)]).toEqual([false, false]);
    expect(shown(ann.inventory)).toEqual(['0: 1 bread']);
    await joining;
  });

  it('leaves on the cursor what cannot be stowed', async () => {
    const { ann } = await scene();
    ann.give({ type: 'dirt', count: 36 * 64 });
    ann.client.clickSlot({ kind: 'pick', slot: FIRST_IN_CHEST, button: 'left' }, CHEST);
    expect(ann.client.stowCursor()).toBe(false);
    expect(ann.belongings.cursor?.count).toBe(40);
  });

  it("throws for a container's slot when none is open", async () => {
    const { ann } = await scene();
    expect(() => ann.client.clickSlot({ kind: 'shift', slot: 41 })).toThrow('Use 0 to 40');
  });
});

const slot = fc.constantFrom(0, 1, 2, 3, 9, 35, 36, 39, 40, 41, 42, 43, 67);
const amount = fc.constantFrom('one', 'all');
const click: fc.Arbitrary<SlotClick> = fc.oneof(
  fc.record({ kind: fc.constant('pick'), slot, button: fc.constantFrom('left', 'right') }),
  fc.record({ kind: fc.constant('pick'), slot, button: fc.constant('left') }),
  fc.record({ kind: fc.constant('shift'), slot }),
  fc.record({ kind: fc.constant('swap'), slot, other: slot }),
  fc.record({ kind: fc.constant('throw'), slot: fc.option(slot, { nil: undefined }), amount }),
  fc.record({
    kind: fc.constant('spread'),
    slots: fc.array(slot, { maxLength: 6 }),
    each: fc.constantFrom('one', 'share'),
  }),
  fc.record({ kind: fc.constant('gather') }),
);
const step = fc.record({
  who: fc.constantFrom('Ann', 'Bob'),
  chest: fc.constantFrom(CHEST, ARENA_CHEST),
  action: fc.oneof(
    { weight: 4, arbitrary: click },
    fc.constantFrom('join', 'leave', 'end', 'stow', 'wait', 'reconnect', 'break'),
  ),
});

it('no run of clicks, joins and leaves loses, doubles or smuggles an item', async () => {
  const property = fc.asyncProperty(
    fc.array(step, { minLength: 30, maxLength: 90 }),
    async (steps) => {
      const { server, ann, bob, world, mg, round } = await scene();
      const players: Record<string, TestPlayer> = { Ann: ann, Bob: bob };
      const loot = [{ type: 'diamond', count: 9, name: 'Loot' }];
      world.setBlock(ARENA_CHEST, { state: 'chest', data: { items: loot } });
      round.on('player:joined', ({ player }) =>
        player.give({ type: 'dirt', count: 7, name: 'Kit' }),
      );
      for (const player of [ann, bob]) {
        player.setSlot(0, { type: 'dirt', count: 100 });
        player.setSlot(1, { type: 'diamond', count: 33 });
        player.setSlot(2, { type: 'egg', count: 15 });
        player.setSlot(3, 'iron_helmet');
      }
      const tally = (): Record<string, number> => {
        const counts: Record<string, number> = {};
        for (const item of [
          ...Object.values(players).flatMap((p) => [...p.inventory, p.belongings.cursor]),
          ...[CHEST, ARENA_CHEST].flatMap((at) => contentsOf(world.getBlock(at))),
          ...world.items.all.map((dropped) => dropped.item),
        ]) {
          const key = `${item?.type} ${item?.name}`;
          if (item) counts[key] = (counts[key] ?? 0) + item.count;
        }
        return counts;
      };
      // An idle arena is anyone's to change, so a third player keeps this one in use.
      const keeper = await server.connect('Keeper');
      await round.addPlayer(keeper);
      const before = tally();

      const joins: Promise<unknown>[] = [];
      for (const { who, chest, action } of steps) {
        const player = players[who]!;
        if (typeof action === 'object') {
          const held = tally();
          player.client.clickSlot(action, chest);
          expect(tally()).toEqual(held);
        } else if (action === 'join') joins.push(round.addPlayer(player));
        else if (action === 'leave') mg.getMGPlayer(who)?.removeFromRound();
        else if (action === 'stow') player.client.stowCursor();
        else if (action === 'break') player.client.breakBlock(chest);
        else if (action === 'wait') await server.advance({ ticks: 42 });
        else if (action === 'reconnect') {
          await player.disconnect();
          players[who] = await server.connect(who);
        } else {
          await Promise.all(joins);
          round.end();
          await server.advance({ ticks: 5 });
          await round.addPlayer(keeper);
        }
      }
      await Promise.all(joins);
      round.end();
      await server.advance({ ticks: 5 });
      expect(tally()).toEqual(before);
      expect(contentsOf(world.getBlock(ARENA_CHEST))[0]).toMatchObject({ count: 9, name: 'Loot' });
      await server.stop();
    },
  );
  await fc.assert(property, { seed: 4, numRuns: 100 });
});
