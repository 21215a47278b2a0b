import { definePlugin, type Minigame } from '@arenakit/core';
import { commands } from 'arenakit/commands';
import { describe, expect, it } from 'vitest';
import { verifyReplay } from '@arenakit/testing';
import { duel, failureOf, record, recordOne } from '@arenakit/test-support/recorded-game';

const saying = (value: () => unknown) =>
  duel((mg) => mg.on('round:started', ({ round }) => round.emit('duel:said', { value: value() })));

describe('a replay that differs', () => {
  it('names the event, both versions of it, and the config that changed', async () => {
    const { message } = await failureOf(
      await recordOne(duel()),
      duel(() => {}, { playingTime: 3 }),
    );
    expect(message).toMatchInlineSnapshot(`
      "Duel differs from its recording at event 10 of 21, in tick 40 (2.00 s).
        after:    tick 20 round:tick time=1 previousTime=0 stageChanged=false
        recorded: tick 40 round:end reason="time" timeUp=true winners=[]
        replayed: tick 40 round:tick time=2 previousTime=1 stageChanged=false
      Possible causes:
        - The config's playingTime was 2, and is 3."
    `);
  });

  it('notices an event that is missing, and one too many', async () => {
    const late = duel((mg) =>
      mg.on('round:started', ({ round }) => {
        round.delay(0.5, () => round.emit('duel:said', { value: 1 }));
      }),
    );
    const missing = await failureOf(await recordOne(late), duel());
    expect(missing.difference).toMatchObject({ tick: 10, replayed: undefined });
    expect(missing.message).toContain('replayed: nothing more in that tick');
    const extra = await failureOf(await recordOne(duel()), late);
    expect(extra.difference).toMatchObject({ tick: 10, replayed: { event: 'duel:said' } });
  });

  it('does not force on it an end that the old rules made after a promise', async () => {
    const ending = duel((mg) =>
      mg.on('player:chatted', async ({ round }) => {
        await Promise.resolve();
        round.end();
      }),
    );
    const recording = await recordOne(ending, ({ ann }) => ann.chat('gg'));
    await verifyReplay(recording, ending);
    expect((await failureOf(recording, duel())).difference.recorded.event).toBe('round:end');
  });

  let calls = 0;
  it.each([
    ['Math.random', () => Math.random()],
    ['Date.now', () => Date.now() + calls++],
    ['Date', () => new Date().getTime() + calls++],
    ['performance.now', () => performance.now()],
    ['setTimeout', () => [clearTimeout(setTimeout(() => {})), calls++]],
    ['fetch', () => [void fetch('data:,answer'), calls++]],
  ])('points at the line that calls %s', async (name, value) => {
    const before = [Math.random, Date, Date.now, setTimeout, fetch];
    const { causes } = await failureOf(await recordOne(saying(value)), saying(value));
    expect(causes).toEqual([
      expect.stringMatching(`^The game calls ${name}, at .*verify.test.ts:\\d+\\.`),
    ]);
    expect([Math.random, Date, Date.now, setTimeout, fetch]).toEqual(before);
  });

  it("points at another plugin's command", async () => {
    const cheats = definePlugin({
      name: 'Cheats',
      setup: (mg) =>
        void mg.use(commands).addTopLevel('die', { run: ({ player }) => player?.setHealth(0) }),
    });
    const { server, ann, begin, recordings } = await record({ plugins: [duel(), cheats] });
    await begin();
    await ann.command('/die');
    await server.advance({ seconds: 3 });
    const [recording] = await recordings();
    const { causes } = await failureOf(recording!, duel());
    expect(causes).toContain("At tick 0, Ann typed /die, which may be another plugin's command.");
    expect(causes).toContain('A plugin that is not replayed took part: Cheats.');
    await verifyReplay(recording!, duel(), { plugins: [cheats] });
  });

  it('points at what came from outside and could not be written down', async () => {
    const game = duel();
    const recording = await recordOne(game, ({ server }) => {
      server.minigame('Duel').getRound('pit')!.emit('duel:said', { value: new Map() });
    });
    expect((await failureOf(recording, game)).causes[0]).toBe(
      'At tick 20, round.emit was called from outside, with something that is not data.',
    );
  });

  it('shows the error that a rule now throws', async () => {
    const broken = saying(() => JSON.parse('{'));
    const { causes } = await failureOf(await recordOne(saying(() => 1)), broken);
    expect(causes[0]).toMatch(/^At tick 0, the replay logged: .*JSON/);
  });
});

it('refuses another game, and says why the right one cannot be set up', async () => {
  const recording = await recordOne(duel());
  await expect(verifyReplay(recording, { ...duel(), name: 'Race' })).rejects.toThrow(
    'This is a recording of "Duel", not of "Race".',
  );
  const failing = (mg: Minigame): unknown => mg.world('nether');
  await expect(verifyReplay(recording, duel(failing))).rejects.toThrow(
    /^Cannot set up the recorded round of Duel: .*"nether" does not exist/,
  );
  await expect(verifyReplay(recording, { ...duel(), setup() {} })).rejects.toThrow(
    /^Cannot set up the recorded round of Duel: .*"pit" does not exist/,
  );
});
