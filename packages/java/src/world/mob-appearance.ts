import type { MobType } from '@arenakit/core';
import { soundNames } from '@arenakit/game-data';
import type { HeadlessMob } from '@arenakit/headless/internal';
import { sharedPacket, type SharedFrames } from '../wire/protocol.js';

/** This bit of a mob's flags raises a zombie's arms, and lets a skeleton aim. */
const AGGRESSIVE = 4;

/** These mobs make the sounds of another. */
const VOICES: Partial<Record<MobType, string>> = {
  cave_spider: 'spider',
  mooshroom: 'cow',
  pufferfish: 'puffer_fish',
  trader_llama: 'llama',
};

/** Packs everything that `mobMetadata` shows into a number, so that comparing it is cheap. */
export function poseBitsOf({ fireTicks, chase, health, maxHealth }: HeadlessMob): number {
  const healthStep = Math.ceil((100 * health) / maxHealth);
  const flags = [fireTicks > 0, chase?.target !== undefined, chase?.charging === true];
  return flags.reduce((bits, flag) => (bits << 1) | Number(flag), healthStep);
}

/** These places in the metadata are the same in every supported version. */
export function mobMetadata(mob: HeadlessMob): object[] {
  const { kind, chase, facts } = mob;
  const metadata: object[] = [
    { key: 0, type: 'byte', value: Number(mob.fireTicks > 0) },
    { key: 5, type: 'boolean', value: mob.still },
    // A client knows only the usual maximum, and draws a golem's cracks by the share of it.
    { key: 9, type: 'float', value: (facts.health * mob.health) / mob.maxHealth },
  ];
  if (!chase) return metadata;
  metadata.push({ key: 15, type: 'byte', value: chase.target ? AGGRESSIVE : 0 });
  if (kind === 'skeleton') metadata.push({ key: 8, type: 'byte', value: Number(chase.charging) });
  if (kind === 'creeper') metadata.push({ key: 16, type: 'int', value: chase.charging ? 1 : -1 });
  return metadata;
}

/** A mob that has no such sound of its own makes Minecraft's general one. */
export function mobSound({ kind, position, host }: HeadlessMob, action: string): SharedFrames {
  const own = `minecraft:entity.${VOICES[kind] ?? kind}.${action}`;
  const soundName = soundNames().has(own) ? own : `minecraft:entity.generic.${action}`;
  return sharedPacket('sound_effect', {
    sound: { data: { soundName } },
    soundCategory: 'hostile',
    // The protocol counts in eighths of a block, as 32-bit integers.
    x: (position.x * 8) | 0,
    y: (position.y * 8) | 0,
    z: (position.z * 8) | 0,
    volume: 1,
    pitch: 1,
    seed: BigInt(host.ticks),
  });
}
