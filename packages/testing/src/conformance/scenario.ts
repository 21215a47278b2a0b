import type {
  Capability,
  HostPlayer,
  HostWorld,
  MGPlayer,
  Minigame,
  Position,
  Round,
} from '@arenakit/core';
import { createEngine } from '@arenakit/sdk';
import { MemoryStorage } from '@arenakit/storage';
import assert from 'node:assert/strict';
import type { Actor, HostHarness } from './harness.js';

const LONGEST_WAIT_TICKS = 200;

export interface ConnectedPlayer {
  readonly client: Actor;
  readonly body: HostPlayer;
}

/**
 * Each scenario starts with a floor around the host's spawn, a small arena, and the real engine.
 */
export interface ScenarioContext {
  readonly harness: HostHarness;
  readonly world: HostWorld;
  readonly mg: Minigame;
  readonly round: Round;
  /**
   * Returns a block position, counted from the block at the spawn. The floor is at y = -1, and the
   * arena runs from x = 8 to 12.
   */
  readonly at: (x: number, y: number, z: number) => Position;
  readonly connect: (name: string, locale?: string) => Promise<ConnectedPlayer>;
  readonly join: (player: ConnectedPlayer) => Promise<MGPlayer>;
  /** Runs ticks until the assertions hold, because a real client learns of changes late. */
  readonly eventually: (assertions: () => void) => Promise<void>;
}

export interface HostScenario {
  readonly name: string;
  readonly needs?: Capability;
  readonly run: (scene: ScenarioContext) => Promise<void> | void;
}

class MissingActionError extends Error {}

/** Ends the scenario with a warning if the harness's client lacks one of these members. */
export function withOptionalActions<Name extends keyof Actor>(
  player: ConnectedPlayer,
  ...names: Name[]
): ConnectedPlayer & { readonly client: Required<Pick<Actor, Name>> } {
  const missing = names.find((name) => player.client[name] === undefined);
  if (missing) {
    throw new MissingActionError(`A check did not run, because the Actor has no "${missing}".`);
  }
  return player as ConnectedPlayer & { readonly client: Required<Pick<Actor, Name>> };
}

export async function runScenario(harness: HostHarness, run: HostScenario['run']): Promise<void> {
  const { host } = harness;
  const { spawn } = host;
  const world = host.getWorld(spawn.world);
  assert.ok(world, "The spawn's world exists");
  const at: ScenarioContext['at'] = (x, y, z) => ({
    x: Math.floor(spawn.x) + x,
    y: Math.floor(spawn.y) + y,
    z: Math.floor(spawn.z) + z,
  });
  world.fill(at(-4, 0, -4), at(14, 4, 4), 'air');
  world.fill(at(-4, -1, -4), at(14, -1, 4), 'stone');

  const engine = await createEngine({ host, storage: new MemoryStorage(), seed: 1 });
  const mg = await engine.registerPlugin({
    name: 'Conformance',
    config: { minPlayers: 99, randomSpawns: false },
    locales: { en: { hello: 'Hello' }, de: { hello: 'Hallo' } },
    setup: () => undefined,
  });
  const arenaSpawn = { world: world.name, ...at(10.5, 0, 0.5) };
  mg.defineArena('pit', arenaSpawn, at(8, -2, -2), at(12, 4, 2)).addSpawn(at(10.5, 0, 1.5));
  const round = mg.createRound('pit');

  const connect: ScenarioContext['connect'] = async (name, locale = 'en_us') => {
    const client = await harness.connect(name, {
      locale,
      permissions: ['conformance.lobby.create'],
    });
    const body = host.getPlayer(name);
    assert.ok(body, `The host finds ${name} by name`);
    return { client, body };
  };
  const join: ScenarioContext['join'] = async ({ body }) => {
    const result = await round.addPlayer(body);
    assert.ok(result.ok, `${body.name} can join`);
    await harness.advance(2);
    return result.player;
  };
  const eventually: ScenarioContext['eventually'] = async (assertions) => {
    for (let waited = 0; waited < LONGEST_WAIT_TICKS; waited++) {
      try {
        return assertions();
      } catch {
        await harness.advance(1);
      }
    }
    assertions();
  };

  try {
    await run({ harness, world, mg, round, at, connect, join, eventually });
  } catch (error) {
    if (!(error instanceof MissingActionError)) throw error;
    host.log({ level: 'warn', source: 'conformance', message: error.message });
  } finally {
    await engine.stop();
  }
}
