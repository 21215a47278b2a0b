import { createTestServer } from 'arenakit/testing';
import { describe, expect, it } from 'vitest';
import koth, { brain } from './index.js';

const TOP = { x: 0.5, y: 68, z: -99.5 };

describe('king of the hill', () => {
  it('gives a point a second to whoever has the top alone, and ends at 30', async () => {
    const server = await createTestServer({ plugins: [koth], seed: 1 });
    const ann = await server.connect('Ann');
    const bob = await server.connect('Bob', { locale: 'de' });
    await ann.clickBlock({ x: -5, y: 66, z: 1 });
    await bob.command('/koth join');
    await server.advance({ seconds: 10 });
    await ann.moveTo(TOP);
    await server.advance({ seconds: 5 });
    await bob.moveTo(TOP);
    await server.advance({ seconds: 5 });
    expect(ann.sidebar.lines).toEqual(['Ann: 5', 'Bob: 0']);
    expect(bob.actionBars.at(-1)).toBe('Der Hügel ist umkämpft');
    bob.hurt(20);
    await server.advance({ seconds: 25 });
    expect(ann.messages.at(-1)).toBe('Victory for Ann!');
    expect(server.logs).toEqual([]);
  });

  it.each([
    [1, 2],
    [2, 4],
    [3, 8],
  ])('is played to a winner by bots: seed %i, %i of them', async (seed, bots) => {
    const server = await createTestServer({ plugins: [koth], seed });
    let winners;
    server.minigame('Koth').once('round:ended', (end) => (winners = end.winners));
    for (let i = 0; i < bots; i++) server.addBot('Koth', { name: `Bot${i}`, brain });
    for (let second = 0; !winners && second < 300; second++) await server.advance({ seconds: 1 });
    expect(winners).toHaveLength(1);
    expect(server.logs).toEqual([]);
  });
});
