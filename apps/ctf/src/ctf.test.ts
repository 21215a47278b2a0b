import spleef from 'arenakit/spleef';
import { createTestServer, type TestPlayer } from 'arenakit/testing';
import { describe, expect, it, onTestFinished } from 'vitest';
import ctf, { brain } from './index.js';

const RED_FLAG = { x: -113.5, y: 65, z: 0.5 };
const BLUE_FLAG = { x: -85.5, y: 65, z: 0.5 };
const MIDDLE = { x: -100, y: 65, z: 0 };

async function open(seed = 1) {
  const server = await createTestServer({ plugins: [ctf], seed });
  onTestFinished(() => expect(server.logs.filter(({ level }) => level !== 'info')).toEqual([]));
  const mg = server.minigame('CTF');
  mg.config.set({ preparationTime: 1 });
  return { server, mg };
}

/** Starts a round with Ann in the red team and Bob in the blue team. */
async function duel() {
  const { server, mg } = await open();
  const ann = await server.connect('Ann');
  const bob = await server.connect('Bob', { locale: 'de' });
  await ann.command('/ctf team red');
  for (const player of [ann, bob]) await player.command('/ctf join');
  await server.advance({ seconds: 1 });
  async function run(player: TestPlayer, ...stops: (typeof MIDDLE)[]) {
    for (const stop of stops) {
      await player.moveTo(stop);
      await server.advance({ ticks: 2 });
    }
  }
  const blueFlag = () => server.world('world').getBlock(BLUE_FLAG).state;
  return { server, round: mg.getRound('meadow'), ann, bob, run, blueFlag };
}

describe('capture the flag', () => {
  it('is won by three captures, which count and are rewarded', async () => {
    const { server, ann, bob, run, blueFlag } = await duel();
    // A shorter play gives no reward.
    await server.advance({ seconds: 20 });
    await run(ann, BLUE_FLAG);
    expect([blueFlag(), ann.inventory[40].type]).toEqual([
      'minecraft:air',
      'minecraft:blue_banner',
    ]);
    await run(ann, RED_FLAG, BLUE_FLAG);
    await server.advance({ seconds: 0.5 });
    expect(bob.sidebar.lines.slice(0, 2)).toEqual(['Rot: 1', 'Blau: 0 ⚑ Ann']);
    await run(ann, RED_FLAG, BLUE_FLAG, RED_FLAG);
    expect(bob.messages.at(-1)).toBe('Rot gewinnt!');
    expect(ann.inventory.filter(Boolean)).toEqual([{ type: 'minecraft:emerald', count: 3 }]);
    expect(server.world('world').getSign({ x: 1, y: 67, z: -5 })).toEqual([
      'Captures',
      '#1',
      'Ann',
      '3',
    ]);
  });

  it('gives no capture while the own flag is away, and a death sends that home', async () => {
    const { server, ann, bob, run } = await duel();
    await run(bob, RED_FLAG, MIDDLE);
    await run(ann, BLUE_FLAG, RED_FLAG);
    expect(ann.messages.at(-1)).toBe('Ann has taken the flag!');
    while (bob.gameMode !== 'spectator') await ann.attack(bob);
    await server.advance({ seconds: 5 });
    expect(ann.messages.at(-1)).toBe('Ann captures the flag!');
    expect(bob.inventory.flatMap((stack) => stack?.type ?? []).join()).toMatch(
      /iron_sword.*helmet$/,
    );
    expect([bob.gameMode, bob.location.x]).toEqual(['survival', -82.5]);
  });

  it.each([
    ['a capture', [BLUE_FLAG, RED_FLAG], 'Red wins!'],
    ['nothing', [], 'It is a draw.'],
  ])('goes to sudden death on a tie, and is decided by %s', async (_, stops, last) => {
    const { server, round, ann, run } = await duel();
    await server.advance({ seconds: 20 });
    round.setTime(299);
    await server.advance({ seconds: 1 });
    expect([round.stage, ann.titles.at(-1).title]).toEqual(['suddenDeath', 'Sudden death']);
    await run(ann, ...stops);
    await server.advance({ seconds: 60 });
    expect(ann.messages.at(-1)).toBe(last);
  });

  it("keeps a dropped player's place, but not their flag, and only for a minute in all", async () => {
    const { server, ann, bob, run, blueFlag } = await duel();
    await run(ann, BLUE_FLAG, MIDDLE);
    await ann.disconnect();
    expect(blueFlag()).toBe('minecraft:blue_banner');
    await server.advance({ seconds: 30 });
    const back = await server.connect('Ann');
    await server.advance({ seconds: 1 });
    expect([back.inventory[40], back.sidebar.lines[0], back.nameColorOf(bob)]).toEqual([
      null,
      'Red: 0',
      'blue',
    ]);
    await back.disconnect();
    await server.advance({ seconds: 31 });
    expect(bob.messages.at(-1)).toBe('Blau gewinnt!');
  });

  it('lets someone who drops while dead respawn when they are back', async () => {
    const { server, ann } = await duel();
    await ann.command('/ctf kit scout');
    ann.hurt(99);
    await ann.disconnect();
    await server.advance({ seconds: 10 });
    const back = await server.connect('Ann');
    await server.advance({ seconds: 1 });
    expect([back.gameMode, back.heldItem.type]).toEqual(['survival', 'minecraft:stone_sword']);
  });

  it('is won by bots that capture, the same way from the same seed', async () => {
    async function play() {
      const { server, mg } = await open();
      const captures: string[] = [];
      mg.on('flag:captured', ({ player }) => captures.push(`${player.team} ${server.engine.tick}`));
      let winners: readonly { team?: string }[] | undefined;
      mg.once('round:ended', (event) => (winners = event.winners));
      for (const name of ['A', 'B', 'C', 'D']) server.addBot('CTF', { name, brain });
      while (!winners) await server.advance({ seconds: 1 });
      expect(captures.filter((line) => line.startsWith(winners[0].team))).toHaveLength(3);
      return captures;
    }
    expect(await play()).toEqual(await play());
  });

  it('opens a copy while the meadow is in use, where a bot comes to play', async () => {
    const { server, round } = await duel();
    const cy = await server.connect('Cy');
    await cy.command('/ctf join');
    round.end();
    server.addBot('CTF', { name: 'Bot', brain });
    await server.advance({ seconds: 12 });
    expect([cy.location.world, cy.messages.at(-1)]).toEqual([
      'ctf/meadow#1',
      'Bot has taken the flag!',
    ]);
  });

  it('shares a server with Spleef, each with its signs by the spawn', async () => {
    const server = await createTestServer({ plugins: [spleef, ctf] });
    for (const mg of server.engine.minigames) {
      const player = await server.connect(mg.name);
      const { location } = mg.lobby.signs[0];
      expect(Math.hypot(location.x, location.z)).toBeLessThan(7);
      await player.clickBlock(location);
      expect(mg.getMGPlayer(player)).toBeDefined();
    }
  });
});
