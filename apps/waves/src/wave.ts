import type { ChildScope, GameTypes, Minigame, Mob, Round } from 'arenakit';
import { entities } from 'arenakit/entities';
import { bossBars, messagesOf, titles, type BossBarContent } from 'arenakit/ui';
import { BOSS, MONSTERS, type MonsterId, type Wave } from './monsters.js';

declare module 'arenakit' {
  interface CustomEvents {
    /** The last monster of a wave has died. */
    'wave:cleared': { round: Round; wave: number };
  }
}

/** The types of this game. `wave` counts from 1. */
export type Waves = GameTypes & {
  state: { wave: number; monstersLeft: number };
  playerState: { kills: number };
};

const SECONDS_BETWEEN_GROUPS = 1.5;

/** Returns a wave's monsters, shuffled. Each further player adds half as many again. */
function monstersOf({ random, alivePlayers }: Round, wave: Wave): MonsterId[] {
  const size = (alivePlayers.length + 1) / 2;
  const counts = Object.entries(wave.monsters) as [MonsterId, number][];
  return random.shuffle(
    counts.flatMap(([id, count]) => Array<MonsterId>(Math.ceil(count * size)).fill(id)),
  );
}

/** Sends one wave through the gates. When it is dead, this closes `scope` and emits an event. */
export function sendWave(mg: Minigame, round: Round<Waves>, scope: ChildScope, wave: Wave): void {
  const t = messagesOf(mg);
  const { spawn, particles } = mg.use(entities);
  const { spawns } = round.arena;
  const gates = spawns.length > 1 ? spawns.slice(1) : spawns;
  const waiting = monstersOf(round, wave);
  const living = new Set<Mob>();

  function count(): void {
    round.update((draft) => (draft.monstersLeft = waiting.length + living.size));
    if (round.state.monstersLeft > 0) return;
    scope.close();
    round.emit('wave:cleared', { round, wave: round.state.wave });
  }

  function openGates(): void {
    for (const gate of gates) {
      const id = waiting.pop();
      if (!id) return;
      const { type, ...options } = MONSTERS[id];
      living.add(spawn(round, type, gate, options));
      particles(round, 'smoke', gate, { count: 20, spread: 0.5 });
    }
  }

  /** The boss calls for help again and again, for as long as it lives. */
  function sendBoss(): void {
    const name = t('boss.name');
    const health = BOSS.health + BOSS.healthPerPlayer * round.alivePlayers.length;
    const boss = spawn(round, BOSS.type, round.random.pick(gates), {
      ...BOSS.options,
      name,
      health,
    });
    living.add(boss);
    round.broadcast('boss.comes');

    const fight = scope.child();
    const bar = (): BossBarContent => ({
      title: name,
      progress: boss.health / health,
      color: 'red',
    });
    mg.use(bossBars).show(round, bar, { scope: fight, every: 0.25 });
    fight.repeat(BOSS.secondsBetweenCalls, () => {
      waiting.push(...monstersOf(round, BOSS.helpers));
      count();
    });
    fight.on('entity:died', ({ entity }) => entity === boss && fight.close());
  }

  mg.use(titles).show(round, t('wave', { wave: round.state.wave }));
  if (wave.hasBoss) sendBoss();
  scope.repeat(SECONDS_BETWEEN_GROUPS, openGates);
  // This listener runs late, so that the last kill is counted before the round ends.
  scope.on('entity:died', ({ entity }) => living.delete(entity) && count(), { priority: -1 });
  count();
}
