import { Stage, type Minigame } from 'arenakit';
import { kits, lives, teams } from 'arenakit/match';
import { describe, expect, it } from 'vitest';
import { answer, scene } from '@arenakit/test-support/match-game';

const defineKits = (mg: Minigame) =>
  mg.use(kits).define({
    scout: { items: ['stone_sword'], helmet: 'leather_helmet', effects: { speed: 2 } },
    archer: { name: '<gold>Bowman', items: ['bow', { type: 'arrow', count: 8 }] },
    knight: { items: ['iron_sword'], permission: 'kit.knight' },
  });

const carried = ({ inventory }) =>
  inventory.flatMap((stack) => stack?.type.replace('minecraft:', '') ?? []);

describe('kits', () => {
  it("are given as play begins, in the team's colour, and before the game's own gifts", async () => {
    const { play } = await scene((mg) => {
      mg.during(Stage.PLAYING, ({ players }) => players.forEach((player) => player.give('apple')));
      defineKits(mg);
      mg.use(teams).define({ red: { color: 'red' }, green: { color: 'dark_green' } });
    });
    const members = await play(2);
    const dyes = members.map(({ team, body }) => [team, body.inventory[39].color]);
    expect(Object.fromEntries(dyes)).toEqual({ red: '#ff5555', green: '#00aa00' });
    expect(carried(members[0].body)).toEqual(['stone_sword', 'apple', 'leather_helmet']);
    expect(members[0].body.effects).toMatchObject([{ type: 'minecraft:speed', amplifier: 1 }]);
  });

  it('are chosen from the menu that an item opens, and remembered for the next round', async () => {
    const { join, round, players, tick } = await scene(defineKits);
    const [ann] = players;
    await join(ann);
    await ann.useItem();
    expect(ann.menu.title).toBe('Choose a kit');
    await ann.clickSlot(1);
    expect([ann.menu, ann.messages.at(-1)]).toEqual([undefined, 'Your kit: Bowman']);
    round.end();
    await tick();
    expect(carried(ann)).toEqual([]);
    await join(ann);
    round.start();
    expect(carried(ann)).toEqual(['bow', 'arrow']);
  });

  it('change at the next respawn, and leave nothing of the last', async () => {
    const { play, players } = await scene((mg) => [defineKits(mg), mg.use(lives).define()], {
      config: { overrideDeath: true },
    });
    const [ann] = players;
    await play(2);
    await ann.command('/game kit archer');
    expect(carried(ann)).toContain('stone_sword');
    ann.hurt(99);
    expect([carried(ann), ann.effects]).toEqual([['bow', 'arrow'], []]);
  });

  it('ask for their permission, and reach a latecomer', async () => {
    const config = { allowJoinInProgress: true };
    const { server, play, join, players } = await scene(defineKits, { config });
    const vip = await server.connect('Vip', { permissions: ['game.kit.knight'] });
    expect(await answer(players[0], '/game kit knight')).toEqual([
      'You may not use the kit Knight.',
    ]);
    await vip.command('/game kit knight');
    await play(1);
    await join(vip);
    expect([carried(players[0])[0], carried(vip)]).toEqual(['stone_sword', ['iron_sword']]);
  });

  it('never touch the belongings of someone who has left', async () => {
    const { play, made, players } = await scene(defineKits);
    players[0].give('diamond');
    const [ann] = await play(2);
    ann.removeFromRound();
    expect(() => made.equip(ann)).toThrow(/has left/);
    expect(carried(players[0])).toEqual(['diamond']);
  });

  it('name a mistake', async () => {
    const { mg } = await scene(() => undefined);
    const define = (all) => () => mg.use(kits).define(all);
    expect(define({ a: { itmes: [] } })).toThrow('did you mean "items"');
    expect(define({ a: { permission: 'a' } })).toThrow('needs no permission');
  });
});

it('says so when kits are defined twice', async () => {
  const define = (mg) => mg.use(kits).define({ archer: { items: ['bow'] } });
  const { mg } = await scene(define);
  expect(() => define(mg)).toThrow('Game has already defined its kits.');
});
