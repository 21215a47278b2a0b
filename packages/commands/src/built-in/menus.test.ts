import { spectator } from 'arenakit';
import { moderation } from 'arenakit/ui';
import { describe, expect, it, vi } from 'vitest';
import { answer, defineArenaAt, scene } from '../scene.fixture.js';

const kinds = ({ menu }) => menu.slots.map(({ type }) => type.split('_').at(-1));

describe('the menu of arenas', () => {
  const twoArenas = (mg) =>
    ['pit', 'hill'].map((name, i) => defineArenaAt(mg, name, 100 * (i + 1)));

  it('lists arenas before glass panes, follows them, and joins at a click', async () => {
    const { server, mg, ann, admin } = await scene({ setup: twoArenas, config: { maxPlayers: 8 } });
    for (const player of [ann, admin]) await player.command('/game menu');
    expect([ann.menu.title, kinds(ann)]).toEqual([
      'Game',
      ['wool', 'wool', ...Array(7).fill('pane')],
    ]);
    const hill = ann.menu.slots.findIndex(({ name }) => name === 'hill');
    await admin.clickSlot(8);
    await admin.clickSlot(hill);
    expect([mg.getMGPlayer(admin).round.id, admin.menu]).toEqual(['hill', undefined]);
    mg.getRound('hill').start();
    await server.advance({ ticks: 1 });
    expect(ann.menu.slots[hill]).toMatchObject({
      type: 'minecraft:yellow_wool',
      lore: ['PREPARING', 'Players: 1/8', 'Click to join'],
    });
    mg.deleteArena('hill');
    await ann.clickSlot(hill);
    await server.advance({ ticks: 1 });
    expect([kinds(ann)[1], mg.getMGPlayer(ann), server.logs]).toEqual(['pane', undefined, []]);
  });

  it('does not go through every arena when one round changes', async () => {
    const { server, mg, ann, admin } = await scene({ setup: twoArenas });
    await ann.command('/game menu');
    const listing = vi.spyOn(mg, 'arenas', 'get');
    await mg.join(admin, 'hill');
    await server.advance({ ticks: 1 });
    expect([ann.menu.slots[1].lore[1], listing.mock.calls]).toEqual(['Players: 1/32', []]);
  });

  it('stays open at a refusal, which it explains', async () => {
    const { ann, admin } = await scene({
      setup: (mg) => defineArenaAt(mg, 'pit', 100),
      config: { maxPlayers: 1 },
    });
    await admin.command('/game join');
    await ann.command('/game menu');
    await ann.clickSlot(0);
    expect([ann.messages, ann.menu.rows]).toEqual([['This round is full.'], 1]);
  });

  it('has pages for many arenas, shows names as text, and says when there are none', async () => {
    const { mg, ann } = await scene();
    expect(await answer(ann, '/game menu')).toEqual(['This game has no arenas yet.']);
    for (let i = 0; i < 60; i++) defineArenaAt(mg, `a${i}`, 100 * (i + 1)).setDisplayName('<red>x');
    await ann.command('/game menu');
    await ann.clickSlot(53);
    expect(kinds(ann).filter((kind) => kind === 'wool')).toHaveLength(15);
    expect(ann.menu.slots[0].name).toBe('<red>x');
  });
});

describe('a spectator', () => {
  async function watching(config = {}) {
    const here = await scene({ setup: (mg) => defineArenaAt(mg, 'pit', 100), config });
    const bob = await here.server.connect('Bob');
    for (const player of [here.ann, bob, here.admin]) await player.command('/game join');
    return { ...here, bob, member: here.mg.getMGPlayer(here.ann) };
  }
  const heads = ({ menu }) => menu.slots.flatMap(({ head }) => head?.name ?? []);

  it('gets an item that opens a live menu of the living, and follows the one clicked', async () => {
    const { server, mg, ann, bob, admin, member } = await watching();
    member.setSpectating(true);
    await ann.useItem();
    expect([ann.heldItem.type, heads(ann)]).toEqual(['minecraft:compass', ['Bob', 'Admin']]);
    expect(ann.actionBars).toEqual(['Type /game follow to follow a player.']);
    mg.use(moderation).setVanished(admin, true);
    await server.advance({ seconds: 1 });
    expect(heads(ann)).toEqual(['Bob']);
    await ann.clickSlot(0);
    await bob.moveTo({ x: 105, y: 65, z: 5 });
    await server.advance({ ticks: 1 });
    expect([ann.menu, ann.location.x, mg.use(spectator).targetOf(member).name]).toEqual([
      undefined,
      105,
      'Bob',
    ]);
    await ann.command('/game leave');
    expect(ann.inventory.filter(Boolean)).toEqual([]);
  });

  it.each([true, false])(
    'has the same slots after a return to play (vanilla %s)',
    async (vanillaSpectating) => {
      const { ann, member } = await watching({ vanillaSpectating });
      member.give('bow');
      const before = ann.inventory;
      member.setSpectating(true);
      expect(ann.inventory[vanillaSpectating ? 0 : 1].type).toBe('minecraft:compass');
      await ann.command('/game follow');
      member.setSpectating(false);
      expect([ann.inventory, ann.menu]).toEqual([before, undefined]);
    },
  );

  it('is not offered someone who is away', async () => {
    const { server, ann, bob, member } = await watching({ rejoinTime: 60 });
    member.round.start();
    await server.advance({ seconds: 5 });
    member.setSpectating(true);
    await bob.disconnect();
    await ann.useItem();
    expect([member.round.alivePlayers.length, heads(ann)]).toEqual([2, ['Admin']]);
    await server.connect('Bob');
    await server.advance({ seconds: 1 });
    expect(heads(ann)).toEqual(['Bob', 'Admin']);
  });

  it('is not told of a command that the game has removed', async () => {
    const { api, ann, member } = await watching();
    api.remove('follow');
    member.setSpectating(true);
    expect([ann.heldItem.type, ann.actionBars]).toEqual(['minecraft:compass', []]);
  });

  it('follows by command, with the item turned off', async () => {
    const { mg, api, ann, admin, member } = await watching();
    api.removeSpectatorItem();
    expect(await answer(ann, '/game follow')).toEqual(['Only a spectator can follow a player.']);
    member.setSpectating(true);
    mg.getMGPlayer(admin).removeFromRound();
    expect(await answer(ann, '/game follow Admin')).toEqual([
      'Admin is not playing in this round.',
    ]);
    await ann.command('/game follow bob');
    await ann.command('/game follow');
    expect([ann.heldItem, heads(ann), mg.use(spectator).targetOf(member).name]).toEqual([
      null,
      ['Bob'],
      'Bob',
    ]);
  });
});
