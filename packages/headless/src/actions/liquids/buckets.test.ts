import { expect, it } from 'vitest';
import { at, openYard } from '../yard.fixture.js';

const TARGET = at(2, 65, 0);

/** Ann holds the item, and looks at the floor of `TARGET`. */
async function holding(item, options) {
  const yard = await openYard(options);
  const { ann, round } = yard;
  ann.give(item);
  await ann.moveTo(at(0.5, 65, 0.5));
  await ann.lookAt(at(2.5, 65, 0.5));
  const events = [];
  for (const name of ['block:placed', 'block:broken']) {
    round.on(name, ({ block }) => events.push(`${name} ${block.state}`));
  }
  const items = () =>
    ann.inventory.flatMap((one) => (one ? `${one.count} ${one.type.slice(10)}` : []));
  return { ...yard, events, items };
}

it.each(['water', 'lava'])('pours %s and scoops it up again', async (liquid) => {
  const { ann, state, events, items } = await holding(`${liquid}_bucket`);
  await ann.useItem();
  expect([state(TARGET), items()]).toEqual([liquid, ['1 bucket']]);
  await ann.useItem();
  expect([state(TARGET), items()]).toEqual(['air', [`1 ${liquid}_bucket`]]);
  expect(events).toEqual([`block:placed minecraft:${liquid}`, `block:broken minecraft:${liquid}`]);
});

it('fills one bucket of a stack, and looks through flowing water', async () => {
  const blocks = [
    [TARGET, 'water'],
    [at(1, 65, 0), 'water[level=1]'],
  ];
  const { ann, state, items } = await holding({ type: 'bucket', count: 3 }, { blocks });
  await ann.useItem();
  await ann.useItem();
  expect(items()).toEqual(['2 bucket', '1 water_bucket']);
  expect([state(TARGET), state(at(1, 65, 0))]).toEqual(['air', 'water[level=1]']);
});

it.each([
  ['water_bucket', 'air', 'allowBlockPlace', 'block:place'],
  ['bucket', 'water', 'allowBlockBreak', 'block:break'],
])('keeps a %s and the %s without %s, or when %s is cancelled', async (item, block, key, event) => {
  const options = { blocks: [[TARGET, block]], config: { [key]: false } };
  const { round, ann, state, items } = await holding(item, options);
  await ann.useItem();
  round.config.set({ [key]: true });
  const stop = round.on(event, ({ cancel }) => cancel());
  await ann.useItem();
  stop();
  expect([state(TARGET), items()]).toEqual([block, [`1 ${item}`]]);
  round.on(event, () => ann.setSlot(0, 'diamond'));
  await ann.useItem();
  expect([state(TARGET), items()]).toEqual([block, ['1 diamond']]);
});

it('does not reach out of the arena, or further than an arm', async () => {
  const { ann, items } = await holding('water_bucket');
  await ann.lookAt(at(5.5, 65, 0.5));
  await ann.useItem();
  await ann.moveTo(at(9.5, 65, 0.5));
  await ann.lookAt(at(11.5, 65, 0.5));
  await ann.useItem();
  expect(items()).toEqual(['1 water_bucket']);
});

it('soaks a slab and dries it, which neither places nor breaks a block', async () => {
  const { ann, state, events } = await holding('water_bucket', { blocks: [[TARGET, 'oak_slab']] });
  await ann.useItem();
  expect(state(TARGET)).toBe('oak_slab[waterlogged=true]');
  await ann.useItem();
  expect([state(TARGET), events]).toEqual(['oak_slab[waterlogged=false]', []]);
});

it('hardens lava at once, and is rolled back', async () => {
  const { ann, state, end } = await holding('water_bucket', { blocks: [[at(3, 65, 0), 'lava']] });
  await ann.useItem();
  expect(state(at(3, 65, 0))).toBe('obsidian');
  await end();
  expect([state(TARGET), state(at(3, 65, 0))]).toEqual(['air', 'lava']);
});

it('is rolled back in an arena without bounds', async () => {
  const { ann, state, end } = await holding('lava_bucket', { arena: 'field' });
  await ann.useItem();
  expect(state(TARGET)).toBe('lava');
  await end();
  expect(state(TARGET)).toBe('air');
});

it('takes away all effects with milk, and leaves the bucket', async () => {
  const { ann, ticks, items } = await holding('milk_bucket');
  ann.addEffect('speed', { seconds: 60 });
  expect(ann.effects).toHaveLength(1);
  await ann.useItem();
  await ticks(32);
  expect([ann.effects, items()]).toEqual([[], ['1 bucket']]);
});
