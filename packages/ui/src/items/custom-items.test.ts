import { addItems, countItems, customItems, item, removeItems } from 'arenakit/ui';
import { describe, expect, it, vi } from 'vitest';
import { scene } from '../scene.fixture.js';

const AT = { x: 1, y: 65, z: 1 };
const BUSH = 'minecraft:sweet_berry_bush[age=3]';

/** Ann holds a custom item, with stone at `AT`. */
async function holding(hooks, type = 'stick', options = {}) {
  const here = await scene(options);
  const wand = here.mg.use(customItems).define('wand', { item: type, ...hooks });
  const world = here.server.world('world');
  world.setBlock(AT, 'stone');
  wand.give(here.ann);
  return { ...here, wand, world };
}

const pick = (slot) => ({ kind: 'pick', slot, button: 'left' });

/** Each row has a hook, an item type, the action, the hook's details, and a check of the result. */
const USES = [
  ['onInteract', 'stick', ({ ann }) => ann.useItem(), { button: 'right' }],
  ['onRightClick', 'stick', ({ ann }) => ann.clickBlock(AT), { position: AT }],
  ['onLeftClick', 'stick', ({ ann }) => ann.useItem({ button: 'left' }), { slot: 0 }],
  ['onBlockBreak', 'stick', ({ ann }) => ann.breakBlock(AT), { position: AT }],
  [
    'onBlockPlace',
    'tnt',
    ({ ann }) => ann.placeBlock({ ...AT, y: 66 }, 'tnt'),
    { block: { state: 'minecraft:tnt' } },
  ],
  ['onHurt', 'stick', ({ ann, bob }) => ann.attack(bob), { victim: { name: 'Bob' }, amount: 1 }],
  ['onDrop', 'stick', ({ ann }) => ann.drop(), { count: 1 }],
  [
    'onDrop',
    'stick',
    ({ ann }) =>
      ann.client.clickSlot(pick(0)) && ann.client.clickSlot({ kind: 'throw', amount: 'all' }),
    { slot: undefined },
  ],
  ['onOffHand', 'stick', ({ ann }) => ann.swapHands(), { slot: 0 }],
  [
    'onInventoryClick',
    'stick',
    ({ ann }) => ann.client.clickSlot({ kind: 'shift', slot: 0 }),
    { shift: true },
  ],
  [
    'onInventoryPlace',
    'stick',
    ({ ann }) => ann.client.clickSlot(pick(0)) && ann.client.clickSlot(pick(9)),
    { into: [9] },
  ],
  [
    'onInventoryHotbar',
    'stick',
    ({ ann }) => ann.client.clickSlot({ kind: 'swap', slot: 0, other: 3 }),
    { hotbarSlot: 3 },
  ],
  ['onShoot', 'bow', ({ ann }) => ann.shoot({ force: 0.5 }), { force: 0.5 }],
  ['onFish', 'fishing_rod', ({ ann }) => ann.fish('catch'), { phase: 'catch' }],
  [
    'onHarvest',
    'stick',
    async ({ ann, world }) => {
      world.setBlock(AT, BUSH);
      await ann.clickBlock(AT);
      return world.getBlock(AT).state !== BUSH && world.droppedItems.length === 1;
    },
    { block: { state: BUSH } },
  ],
];

describe('a custom item', () => {
  it.each(USES)('hears %s, and may cancel it (%#)', async (name, type, act, details) => {
    const hook = vi.fn();
    const allowed = await holding({ [name]: hook }, type);
    expect(await act(allowed)).toBe(true);
    expect(hook.mock.calls).toMatchObject([[{ ...details, player: { name: 'Ann' } }]]);

    const refused = await holding({ [name]: ({ cancel }) => cancel() }, type);
    expect(await act(refused)).toBe(false);
    const { inventory, belongings } = refused.ann;
    expect(
      [...inventory, belongings.cursor].filter((stack) => refused.wand.is(stack)),
    ).toHaveLength(1);
  });

  it('does not hear the other button, or an ordinary item of its type', async () => {
    const hook = vi.fn();
    const { ann, bob } = await holding({ onRightClick: hook });
    bob.give('stick');
    await ann.useItem({ button: 'left' });
    await bob.useItem();
    expect(hook).not.toHaveBeenCalled();
  });

  it.each([true, false])(
    'hears of a kill before the round does (overrideDeath %s)',
    async (overrideDeath) => {
      const heard = [];
      const onKill = ({ victim, member }) => heard.push([member.name, victim.name]);
      const { round, ann, bob, join, wand } = await holding({ onKill }, 'stick', {
        config: { overrideDeath },
      });
      wand.give(await join(ann));
      await join(bob);
      round.on('player:died', () => heard.push('died'));
      bob.setHealth(1);
      await ann.attack(bob);
      expect(heard).toEqual([['Ann', 'Bob'], 'died']);
    },
  );

  it('hears sneaking while held or worn, but not in the backpack', async () => {
    const heard = [];
    const { ann, wand } = await holding({
      onSneak: ({ slot, sneaking }) => heard.push([slot, sneaking]),
    });
    for (const slot of [36, 20]) ann.setSlot(slot, wand.create());
    await ann.sneak();
    await ann.hold(1);
    await ann.sneak({ sneaking: false });
    expect(heard).toEqual([
      [0, true],
      [36, true],
      [36, false],
    ]);
  });

  it('is unheld after each time it is held, on the same side of a join', async () => {
    const heard = [];
    const note =
      (what) =>
      ({ member }) =>
        heard.push(`${what} ${member ? 'in' : 'out'}`);
    const { server, round, ann, wand, join, unload } = await holding({
      onHeld: note('+'),
      onUnheld: note('-'),
    });
    const tick = () => server.advance({ ticks: 1 });
    await tick();
    wand.give(ann);
    await tick();
    await ann.hold(1);
    await ann.hold(0);
    expect(heard.splice(0)).toEqual(['+ out', '- out', '+ out']);
    const member = await join(ann);
    wand.give(member);
    await tick();
    member.setSpectating(true);
    await tick();
    expect(heard.splice(0)).toEqual(['- out', '+ in', '- in']);
    member.setSpectating(false);
    await tick();
    round.end();
    await tick();
    await unload();
    expect(heard).toEqual(['+ in', '- in', '+ out', '- out']);
  });

  it('is recognised after being renamed, stored in a chest and restored, and is made from its id', async () => {
    const { server, world, ann } = await holding({});
    ann.setSlot(0, item(ann.heldItem).name('Mine').build());
    world.setBlock(AT, 'chest');
    ann.client.swapWithContainer(AT, 0, 0);
    const next = await server.restart();
    const back = await next.connect('Ann');
    back.client.swapWithContainer(AT, 0, 0);
    const items = (await next.engine.registerPlugin({ name: 'Game', setup() {} })).use(customItems);
    await next.advance({ ticks: 1 });
    expect(items.identify(back.heldItem)).toBeUndefined();
    const onHeld = vi.fn();
    const wand = items.define('wand', { item: 'stick', onHeld });
    await next.advance({ ticks: 1 });
    expect([items.identify(back.heldItem), items.get('game:wand')]).toEqual([wand, wand]);
    expect(onHeld.mock.calls).toMatchObject([[{ item: { name: 'Mine' } }]]);
    expect(wand.is(items.create('wand'))).toBe(true);
    expect(() => items.create('wnad')).toThrow(
      '"game:wnad" is not defined. Did you mean "game:wand"?',
    );
  });

  it('is silent for a spectator, and once its plugin is unloaded', async () => {
    const onInteract = vi.fn();
    const { ann, bob, wand, join, unload } = await holding({ onInteract });
    const member = await join(bob);
    member.setSpectating(true);
    bob.setSlot(0, wand.create());
    await bob.useItem();
    await unload();
    await ann.useItem();
    expect(onInteract).not.toHaveBeenCalled();
  });

  it('is neither doubled nor smuggled by a hook that takes it away or ends the round', async () => {
    const taking = await holding({ onDrop: ({ player }) => player.setSlot(0, 'dirt') });
    await taking.ann.drop();
    expect([taking.ann.heldItem.type, taking.world.droppedItems]).toEqual(['minecraft:dirt', []]);

    const ending = await holding({ onDrop: ({ member }) => member.round.end() });
    ending.wand.give(await ending.join(ending.ann));
    expect(await ending.ann.drop()).toBe(false);
    expect([countItems(ending.ann, ending.wand), ending.world.droppedItems]).toEqual([1, []]);
  });

  it('has its faults logged, and its mistakes named', async () => {
    const { mg, ann, takeLog } = await holding({ onDrop: () => JSON.parse('') });
    expect(await ann.drop()).toBe(true);
    expect(takeLog()).toEqual([expect.stringContaining('onDrop of the item game:wand failed')]);
    const define = (id, definition) => () => mg.use(customItems).define(id, definition);
    expect(define('wand', { item: 'stick' })).toThrow('"game:wand" is defined already');
    expect(define('a', { item: 'stik' })).toThrow('no item "minecraft:stik"');
    expect(define('a', { item: 'stick', onDorp() {} })).toThrow('Did you mean "onDrop"?');
    expect(define('a b', { item: 'stick' })).toThrow('"a b" cannot be');
  });

  it('warns of a hook that the host cannot raise', async () => {
    const { takeLog } = await holding({ onFish() {} }, 'stick', { lacking: ['item:fish'] });
    expect(takeLog()).toEqual([
      expect.stringMatching(/onFish of the item game:wand .* "item:fish"/),
    ]);
  });
});

describe('counting, adding and removing', () => {
  it('go by type, likeness, custom item or test, across stacks', async () => {
    const { ann, wand } = await holding({});
    const named = item('stick').name('Twig');
    addItems(ann, named.amount(70), 'stick');
    const matches = ['stick', named, wand, ({ count }) => count === 64];
    expect(matches.map((match) => countItems(ann, match))).toEqual([72, 70, 1, 64]);
    expect([removeItems(ann, named, 71), countItems(ann, named)]).toEqual([false, 70]);
    expect([removeItems(ann, named, 66), countItems(ann, named)]).toEqual([true, 4]);
    expect([removeItems(ann, 'stick'), removeItems(ann, 'stick')]).toEqual([true, false]);
  });

  it('hand back what does not fit, and never reach past the end of a round', async () => {
    const { round, ann, join } = await scene();
    expect(addItems(ann, item('bow').amount(38))).toEqual([{ type: 'minecraft:bow', count: 2 }]);
    const member = await join(ann);
    round.end();
    expect(() => addItems(member, 'diamond')).toThrow('"Ann" has left');
    expect(() => removeItems(member, 'bow')).toThrow('"Ann" has left');
  });
});
