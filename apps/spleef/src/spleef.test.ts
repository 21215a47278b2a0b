import { createTestServer } from 'arenakit/testing';
import { describe, expect, it } from 'vitest';
import spleef, { brain } from './index.js';
import { FLOOR, LOBBY_SIGNS } from './map.js';

const SIGN = LOBBY_SIGNS[0].location;
const under = ({ location: { x, y, z } }) => ({ x, y: y - 1, z });
const fall = (player) => player.moveTo({ ...player.location, y: 50 });

async function joined(...names) {
  const server = await createTestServer({ plugins: [spleef] });
  const players = [];
  for (const name of names) {
    const player = await server.connect(name, { locale: name === 'Bob' ? 'de' : 'en' });
    player.give('diamond');
    await player.clickBlock(SIGN);
    players.push(player);
  }
  const round = server.minigame('Spleef').getRound('pit');
  return { server, world: server.world('world'), round, players };
}

describe('Spleef', () => {
  it('moves players to the pit at once, and hands out shovels after ten seconds', async () => {
    const {
      server,
      round,
      players: [ann],
    } = await joined('Ann', 'Bob');
    expect([ann.location.x > 90, ann.heldItem, await ann.breakBlock(under(ann))]).toEqual([
      true,
      null,
      false,
    ]);
    await server.advance({ ticks: 199 });
    expect(round.stage).toBe('preparing');
    await server.advance({ ticks: 1 });
    expect([round.stage, ann.heldItem.type]).toEqual(['playing', 'minecraft:diamond_shovel']);
    expect(await ann.breakBlock({ x: 109, y: 65, z: 0 })).toBe(false);
  });

  it('counts a win, and lets in whoever queued during the round', async () => {
    const { server, round, players } = await joined('Ann', 'Bob');
    await server.advance({ seconds: 10 });
    const cy = await server.connect('Cy');
    await cy.command('/spleef join');
    await fall(players[1]);
    await server.advance({ seconds: 1 });
    await players[0].command('/spleef stats');
    expect(players[0].messages.at(-1)).toBe('Ann - won: 1, lost: 0, drawn: 0');
    expect(round.players.map(({ name }) => name)).toEqual(['Cy']);
  });

  it('announces a spectator as one, and does not count them', async () => {
    const { server, players } = await joined('Ann');
    await (await server.connect('Cy')).command('/spleef spectate pit');
    await (await server.connect('Di')).clickBlock(SIGN);
    expect(players[0].messages.slice(1, 3)).toEqual([
      'Cy is watching.',
      'Di joined. That makes 2 players.',
    ]);
  });

  it('shows a sidebar from the moment of joining, and counts down in titles', async () => {
    const {
      server,
      round,
      players: [ann],
    } = await joined('Ann');
    expect(ann.sidebar).toEqual({
      title: 'Spleef',
      lines: ['Arena: Pit', 'Players: 1', 'WAITING'],
    });
    const bob = await server.connect('Bob', { locale: 'de' });
    await bob.clickBlock(SIGN);
    await server.advance({ seconds: 11.5 });
    expect(ann.sidebar.lines).toEqual(['Arena: Pit', 'Players: 2', 'PLAYING', 'Time: 2:59']);
    expect(bob.titles.map(({ title }) => title)).toEqual(['5', '4', '3', '2', '1', 'Grabt los!']);
    round.end();
    expect([ann.sidebar, bob.sidebar]).toEqual([undefined, undefined]);
  });

  it('lets the shovel leap ahead, once in eight seconds', async () => {
    const {
      server,
      players: [ann],
    } = await joined('Ann', 'Bob');
    await server.advance({ seconds: 10 });
    await ann.moveTo({ ...ann.location, yaw: 0 });
    await ann.useItem();
    await server.advance({ seconds: 5 });
    await ann.useItem();
    expect([ann.pushes, ann.messages.at(-1)]).toEqual([
      [{ x: 0, y: 0.7, z: 0.8 }],
      'You can do that again in 3 s.',
    ]);
    await server.advance({ seconds: 3 });
    await ann.useItem();
    expect([ann.pushes.length, ann.actionBars]).toEqual([2, ['You can leap again.']]);
  });

  it('is won by the last one standing, and then everything is as it was', async () => {
    const {
      server,
      world,
      round,
      players: [ann, bob, cy],
    } = await joined('Ann', 'Bob', 'Cy');
    await server.advance({ seconds: 10 });
    const hole = under(bob);
    expect(await ann.breakBlock(hole)).toBe(true);
    await fall(bob);
    await server.advance({ seconds: 1 });
    expect([round.stage, bob.gameMode, ann.canSee(bob)]).toEqual(['playing', 'spectator', false]);
    await fall(cy);
    await server.advance({ ticks: 1 });
    expect([ann.messages.at(-1), bob.messages.at(-1)]).toEqual(['Ann wins!', 'Ann gewinnt!']);
    expect([world.getBlock(hole).state, world.getSign(SIGN)]).toEqual([
      FLOOR,
      ['Pit', '0/8', 'WAITING', ''],
    ]);
    expect([bob.heldItem.type, bob.gameMode, bob.location.x]).toEqual([
      'minecraft:diamond',
      'survival',
      0.5,
    ]);
  });

  it.each([
    ['the last two fall together', (players) => Promise.all(players.map(fall)), 1, 'It is a draw.'],
    ['time is up', () => {}, 180, 'It is a draw.'],
    ['the opponent quits', ([, bob]) => bob.disconnect(), 1, 'Ann wins!'],
  ])('ends when %s', async (_, act, seconds, message) => {
    const { server, round, players } = await joined('Ann', 'Bob');
    await server.advance({ seconds: 10 });
    await act(players);
    await server.advance({ seconds });
    expect([round.stage, players[0].messages.at(-1)]).toEqual(['waiting', message]);
  });

  it('is played by bots, round after round, the same way from the same seed', async () => {
    const play = async (seed) => {
      const server = await createTestServer({ plugins: [spleef], seed });
      const events = server.recordEvents();
      for (const name of ['A', 'B', 'C', 'D']) server.addBot('Spleef', { name, brain });
      await server.advance({ seconds: 600 });
      expect(server.logs).toEqual([]);
      return events;
    };
    const events = await play(1);
    expect(await play(1)).toEqual(events);
    expect(await play(2)).not.toEqual(events);
    const won = events.filter(
      ({ event, winners }) => event === 'round:ended' && winners.length === 1,
    );
    expect(won.length).toBeGreaterThan(5);
  });
});
