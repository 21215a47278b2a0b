import type { LogEntry, Minigame, Plugin } from '@arenakit/core';
import { defaultFeatures } from 'arenakit';
import { setImmediate } from 'node:timers/promises';
import { expect, onTestFinished } from 'vitest';
import { FACTS } from '@arenakit/test-support/script-api/facts';
import { FakeMinecraft } from '@arenakit/test-support/script-api/game';
import { copy } from '@arenakit/test-support/script-api/rules';
import {
  OVERWORLD,
  type Save,
  type Stack,
  type Vector,
} from '@arenakit/test-support/script-api/state';
import { LOCKER_ENTITY, startAddon } from './index.js';

/** Fails the test if the script breaks a rule of the game, even if it catches the error. */
export function openGame(save?: Save): FakeMinecraft {
  const game = new FakeMinecraft({
    facts: FACTS,
    pause: setImmediate,
    entities: [LOCKER_ENTITY],
    save,
  });
  onTestFinished(() => expect(game.rules.violations).toEqual([]));
  return game;
}

/** This arena is far from the spawn, and spans four chunks. */
export const PIT = {
  spawn: { world: 'world', x: 512.5, y: 65, z: 0.5 },
  min: { x: 508, y: 60, z: -4 },
  max: { x: 516, y: 70, z: 4 },
};

/** No script could make or copy this item, because of its contents. */
export const SHULKER_BOX: Stack = {
  typeId: 'minecraft:undyed_shulker_box',
  amount: 1,
  nbt: '27 diamonds',
};

export function pitPlugin(config: Plugin['config'] = {}, more?: (mg: Minigame) => void): Plugin {
  return {
    name: 'Pit',
    config: { minPlayers: 99, allowBlockBreak: true, ...config },
    setup(mg) {
      mg.defineArena('pit', PIT.spawn, PIT.min, PIT.max);
      more?.(mg);
    },
  };
}

/** Starts an add-on in a game, as a pack's script does. */
export async function start(game: FakeMinecraft, plugin: Plugin = pitPlugin()) {
  const log: LogEntry[] = [];
  const starting = startAddon({
    ...game.api,
    namespace: 'pit',
    plugins: [plugin],
    features: defaultFeatures,
    commands: ['pit'],
    log: (entry) => log.push(entry),
  });
  let started = false;
  void starting.finally(() => (started = true));
  await game.load();
  while (!started) await game.tick();
  const mg = (await starting).minigame('Pit') as Minigame;
  const said = (level: string) =>
    log.filter((entry) => entry.level === level).map(({ message }) => message);
  return {
    game,
    mg,
    said,
    world: mg.world('world'),
    cell: (at: Vector) => game.cellAt(OVERWORLD, at),
    snapshot: () => copy(game.save),
    /** Connects the player if needed, and waits until they stand in the loaded arena. */
    async enter(name: string, items: (Stack | null)[] = [], arena = 'pit') {
      const client =
        game.clients.find(({ person }) => person.name === name) ??
        (await game.join(name, { items: Object.assign(Array(41).fill(null), copy(items)) }));
      await client.command(`/pit:pit join ${arena}`);
      await game.tick(10);
      return client;
    },
  };
}

export const carried = ({ person }: { person: { items: (Stack | null)[] } }) =>
  person.items.filter(Boolean);
