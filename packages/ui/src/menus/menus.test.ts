import { Stage } from 'arenakit';
import type { TestPlayer } from 'arenakit/testing';
import { item, menu, menus } from 'arenakit/ui';
import { describe, expect, it, vi } from 'vitest';
import { scene } from '../scene.fixture.js';

/** Each item as the first letter of its type. */
const picture = (slots: TestPlayer['inventory']): string[] =>
  slots
    .map((shown) => shown?.type[10] ?? '.')
    .join('')
    .match(/.{9}/g)!;

const numbers = (length: number) => Array.from({ length }, (_, index) => index);

describe('a menu', () => {
  it("lays items over the outline over the fill, in each viewer's language", async () => {
    const { mg, t, ann, bob } = await scene();
    const shop = menu(t('shop'), 4)
      .item(0, 4, item('emerald').name(t('hello', { name: 'you' })))
      .outline('obsidian')
      .fill('glass')
      .row(2, (row) => row.item(1, 'apple').add('bow').fill('coal'))
      .row(2, (row) => row.clear(4));
    for (const player of [ann, bob]) mg.use(menus).open(player, shop);
    expect(picture(ann.menu.slots)).toEqual(['ooooeoooo', 'ogggggggo', 'baccgcccc', 'ooooooooo']);
    expect([ann, bob].map(({ menu }) => [menu.title, menu.rows, menu.slots[4].name])).toEqual([
      ['Shop', 4, 'Hello you'],
      ['Laden', 4, 'Hallo you'],
    ]);
  });

  it('runs its actions in order, and no click moves an item', async () => {
    const { mg, ann } = await scene();
    const heard = [];
    const shop = menu('Shop')
      .item(1, 2, 'diamond', ({ player, button, shift }) =>
        heard.push([player.name, button, shift]),
      )
      .onOpen(() => heard.push('open'))
      .onClick(({ row, slot, item }) => heard.push([row, slot, item?.type]))
      .onClose(({ reason }) => heard.push(reason));
    const open = mg.use(menus).open(ann, shop);
    await ann.clickSlot(11, { button: 'right', shift: true });
    await ann.clickSlot(0);
    expect([mg.use(menus).current(ann), open.source]).toEqual([open, shop]);
    expect([ann.menu.slots[11].type, ann.inventory.filter(Boolean)]).toEqual([
      'minecraft:diamond',
      [],
    ]);
    await ann.closeMenu();
    open.close();
    expect(heard).toEqual([
      ...['open', ['Ann', 'right', true], [1, 2, 'minecraft:diamond'], [0, 0, undefined], 'player'],
    ]);
    expect([open.open, ann.menu, mg.use(menus).current(ann)]).toEqual([
      false,
      undefined,
      undefined,
    ]);
  });

  it("lays out the player's own inventory without touching it", async () => {
    const { mg, ann } = await scene();
    const clicked = vi.fn();
    ann.give('diamond');
    mg.use(menus).open(
      ann,
      menu('Shop').inventory((own) => own.item(3, 0, 'barrier', clicked).item(0, 1, 'apple')),
    );
    expect(picture(ann.menu.ownSlots)).toEqual([
      'b........',
      '.a.......',
      '.........',
      '.........',
    ]);
    await ann.clickSlot(0, { area: 'own' });
    expect(clicked.mock.calls).toMatchObject([[{ area: 'own', row: 3, slot: 0 }]]);
    expect(ann.heldItem.type).toBe('minecraft:diamond');
  });

  it('turns pages, and falls back when the list shrinks', async () => {
    const { mg, bob } = await scene();
    const values = numbers(20);
    const chosen = [];
    const list = menu('List', 2).pages(values, (n) => ({
      item: 'paper',
      onClick: () => chosen.push(n),
    }));
    const open = mg.use(menus).open(bob, list);
    expect(picture(bob.menu.slots)).toEqual(['ppppppppp', '........a']);
    expect(bob.menu.slots[17]).toMatchObject({ name: 'Nächste Seite', lore: ['Seite 2 von 3'] });
    await bob.clickSlot(17);
    await bob.clickSlot(17);
    await bob.clickSlot(1);
    expect([picture(bob.menu.slots), chosen]).toEqual([['pp.......', 'a........'], [19]]);
    await bob.clickSlot(9);
    expect([open.page, open.pages]).toEqual([1, 3]);
    values.length = 18;
    open.refresh();
    expect([open.page, picture(bob.menu.slots)]).toEqual([0, ['ppppppppp', 'ppppppppp']]);
  });

  it('lists inside an outline, and in a single row', async () => {
    const { mg, ann, bob } = await scene();
    const paper = () => ({ item: 'paper' });
    mg.use(menus).open(
      ann,
      menu('').outline('glass').pages(numbers(8), paper, { next: 'nether_star' }),
    );
    mg.use(menus).open(bob, menu('', 1).pages(numbers(10), paper));
    expect(picture(ann.menu.slots)).toEqual(['ggggggggg', 'gpppppppg', 'ggggggggn']);
    expect(picture(bob.menu.slots)).toEqual(['.pppppppa']);
  });

  it('is refreshed while it is open, and tells the host only of changes', async () => {
    const { server, mg, ann } = await scene();
    let count = 1;
    const draw = vi.fn(() => menu('Live').item(0, 0, item('clock').amount(count)).refreshEvery(1));
    mg.use(menus).open(ann, draw);
    const setMenu = vi.spyOn(ann.display, 'setMenu');
    await server.advance({ seconds: 2 });
    expect(setMenu).not.toHaveBeenCalled();
    count = 5;
    await server.advance({ seconds: 1 });
    expect(ann.menu.slots[0].count).toBe(5);
    await ann.closeMenu();
    await server.advance({ seconds: 5 });
    expect(draw).toHaveBeenCalledTimes(4);
  });

  it("logs a handler's fault, and stays usable", async () => {
    const { mg, ann, takeLog } = await scene();
    const anyClick = vi.fn();
    const fail = () => Promise.reject(new Error('no'));
    mg.use(menus).open(ann, menu('').item(0, 0, 'tnt', fail).onClick(anyClick));
    await ann.clickSlot(0);
    expect([takeLog(), anyClick.mock.calls.length]).toEqual([
      ["A menu's click handler failed: no"],
      1,
    ]);
  });

  it.each([
    [() => menu('', 7), 'A menu has 1 to 6 rows, not 7.'],
    [() => menu('', 2).item(2, 0, 'stone'), 'Row 2 does not exist in this menu. Use 0 to 1.'],
    [() => menu('').item(0, 9, 'stone'), 'Slot 9 does not exist in this menu. Use 0 to 8.'],
    [() => menu('').item(0, -1, 'stone'), 'Slot -1 does not exist'],
    [() => menu('').fill('glas_pane'), 'no item "minecraft:glas_pane". Did you mean "glass_pane"?'],
    [
      () =>
        menu('', 1)
          .outline('stone')
          .pages([1], () => ({ item: 'paper' })),
      'no room',
    ],
  ])('names a mistake, and leaves the open menu alone: %#', async (wrong, message) => {
    const { mg, ann } = await scene();
    mg.use(menus).open(ann, menu('First'));
    expect(() => mg.use(menus).open(ann, wrong)).toThrow(message);
    expect(ann.menu.title).toBe('First');
  });

  it('names the capability that a host lacks', async () => {
    const { mg, ann } = await scene({ lacking: ['menu'] });
    expect(() => mg.use(menus).open(ann, menu(''))).toThrow('needs "menu", which the headless');
  });
});

describe('a menu ends', () => {
  it.each([
    ['left', 'at a join', ({ join, ann }) => join(ann)],
    ['left', 'at a disconnect', ({ ann }) => ann.disconnect()],
    ['player', 'at a death', ({ ann }) => ann.setHealth(0)],
    ['ended', 'at an unload', ({ unload }) => unload()],
    ['closed', 'when told to', ({ mg, ann }) => mg.use(menus).current(ann).close()],
  ])('as %s %s', async (reason, _, act) => {
    const here = await scene();
    const closed = vi.fn();
    here.mg.use(menus).open(here.ann, menu('').onClose(closed));
    await act(here);
    expect([here.ann.menu, closed.mock.calls]).toMatchObject([undefined, [[{ reason }]]]);
  });

  it('with its stage', async () => {
    const { server, mg, round, ann, join } = await scene();
    const member = await join(ann);
    mg.during(Stage.PREPARING, (_, scope) => mg.use(menus).open(member, menu('Vote'), { scope }));
    round.start();
    await server.advance({ seconds: 9 });
    expect(ann.menu.title).toBe('Vote');
    await server.advance({ seconds: 1 });
    expect(ann.menu).toBeUndefined();
  });

  it("when another plugin's replaces it, or its player leaves, even if it insists", async () => {
    const { mg, round, ann, join, load } = await scene();
    const insistent = menu('Kit').onClose(({ player }) => {
      player.give('diamond_sword');
      mg.use(menus).open(player, insistent);
    });
    await join(ann);
    mg.use(menus).open(ann, insistent);
    await ann.closeMenu();
    expect(ann.menu.title).toBe('Kit');
    (await load('Other')).use(menus).open(ann, menu('Other'));
    expect(ann.menu.title).toBe('Other');
    mg.use(menus).open(ann, insistent);
    round.end();
    expect([ann.menu, ann.inventory.filter(Boolean)]).toEqual([undefined, []]);
  });

  it('rather than answer a click across a join', async () => {
    const { mg, round, ann } = await scene();
    const bought = vi.fn();
    const joining = round.addPlayer(ann);
    mg.use(menus).open(ann, menu('Shop').item(0, 0, 'diamond', bought));
    await Promise.all([ann.clickSlot(0), joining]);
    await ann.clickSlot(0);
    expect([ann.menu, bought.mock.calls]).toEqual([undefined, []]);
  });
});
