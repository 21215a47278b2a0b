import { definePlugin, Stage, type GameTypes, type MGPlayer, type Round } from 'arenakit';
import { createTestServer } from 'arenakit/testing';
import { describe, expectTypeOf, it } from 'vitest';
import * as z from 'zod';

declare module 'arenakit' {
  interface CustomEvents {
    'flag:taken': { team: 'red' | 'blue' };
  }
}

const ctf = definePlugin({
  name: 'Ctf',
  state: { score: { red: 0 }, carriers: [] as MGPlayer[] },
  settings: { flags: 3, night: false, maps: [], shop: { mode: z.enum(['a', 'b']).default('a') } },
  playerState: () => ({ kills: 0 }),
  locales: { en: { won: 'Won', flag: { taken: 'Taken' }, left_one: 'One', left_other: 'Many' } },
  stages: {
    playing: { next: 'suddenDeath', until: (round) => round.state.score.red >= 3 },
    suddenDeath: { phase: Stage.PLAYING, duration: 30 },
  },
  setup: () => undefined,
});
const server = await createTestServer({
  plugins: [ctf, definePlugin({ name: 'Plain', setup() {} })],
});
const mg = server.minigame('Ctf');
const round = mg.createRound('pit');

describe('what a plugin declares', () => {
  it('types event names and payloads', () => {
    mg.on('round:tick', ({ time }) => expectTypeOf(time).toEqualTypeOf<number>());
    mg.on('lobby:clicked', ({ sign }) => expectTypeOf(sign.arena).toEqualTypeOf<string>());
    mg.on('flag:taken', ({ team }) => expectTypeOf(team).toEqualTypeOf<'red' | 'blue'>());
    // @ts-expect-error No such event.
    mg.on('round:tock', () => undefined);
    // @ts-expect-error No such field.
    mg.on('round:tick', (event) => event.seconds);
    // @ts-expect-error What has happened cannot be cancelled.
    mg.on('round:started', (event) => event.cancel());
    // @ts-expect-error Not a team.
    round.emit('flag:taken', { team: 'green' });
    // @ts-expect-error Only the engine emits its events.
    mg.emit('round:started', { round });
  });

  it('types config keys and values', () => {
    expectTypeOf(round.config.get('pvp')).toEqualTypeOf<boolean>();
    // @ts-expect-error No such key.
    round.config.get('pvpp');
    // @ts-expect-error Not a number.
    mg.config.set({ minPlayers: '2' });
    // @ts-expect-error For a whole plugin only.
    round.config.set({ signId: '[x]' });
    // @ts-expect-error No such key.
    definePlugin({ name: 'A', config: { minPlayer: 2 }, setup: () => undefined });
  });

  it('types settings, from values and from schemas', () => {
    expectTypeOf(mg.settings).toEqualTypeOf<{
      readonly flags: number;
      readonly night: boolean;
      readonly maps: readonly string[];
      readonly shop: { readonly mode: 'a' | 'b' };
    }>();
    expectTypeOf(mg.configFile.get('arenas.pit.maxPlayers', 4)).toEqualTypeOf<number>();
    definePlugin({
      name: 'A',
      settings: z.object({ lives: z.int().default(3) }),
      setup: ({ settings }) => expectTypeOf(settings.lives).toEqualTypeOf<number>(),
    });
    // @ts-expect-error No such setting.
    expectTypeOf(mg.settings.flag).toBeAny();
  });

  it('types stages', () => {
    expectTypeOf(round.stage).toEqualTypeOf<Stage | 'suddenDeath'>();
    mg.on('stage:changed', ({ to }) => expectTypeOf(to).toEqualTypeOf<Stage | 'suddenDeath'>());
    // @ts-expect-error No such stage.
    round.setStage('sudenDeath');
    // @ts-expect-error Another plugin's stage.
    server.minigame('Plain').during('suddenDeath', () => undefined);
    // @ts-expect-error No such next stage.
    definePlugin({ name: 'A', stages: { a: { phase: 'playing', next: 'b' } }, setup() {} });
    // @ts-expect-error It needs a phase.
    definePlugin({ name: 'A', stages: { a: { duration: 1 } }, setup() {} });
  });

  it('types state, which only a draft can change', () => {
    round.update((draft) => draft.carriers.push(...round.players));
    expectTypeOf(round.state.carriers).toEqualTypeOf<readonly MGPlayer[]>();
    mg.during('suddenDeath', (_, stage) =>
      stage.on('player:died', ({ killer }) => killer?.update((draft) => draft.kills++)),
    );
    // @ts-expect-error No such field.
    round.update((draft) => draft.scores);
    // @ts-expect-error No such field.
    expectTypeOf(round.players[0]?.state.deaths).toBeAny();
    // @ts-expect-error It is frozen.
    round.state.score.red = 1;
  });

  it('types message keys', () => {
    round.broadcast('flag.taken');
    round.broadcast('left', { count: 2 });
    // @ts-expect-error No such message.
    round.broadcast('flag.token');
  });

  it('lets a function in another file ask for only what it needs', () => {
    expectTypeOf(round).toExtend<Round>();
    expectTypeOf(round).toExtend<Round<GameTypes & { state: { score: { red: number } } }>>();
    expectTypeOf(round).not.toExtend<Round<GameTypes & { state: { laps: number } }>>();
  });
});
