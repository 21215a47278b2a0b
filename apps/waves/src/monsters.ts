import type { MobType, SpawnOptions } from 'arenakit/entities';

export const MONSTERS = {
  zombie: { type: 'zombie' },
  spider: { type: 'spider', speed: 1.2 },
  silverfish: { type: 'silverfish', speed: 1.4 },
  skeleton: { type: 'skeleton', damage: 3, equipment: { helmet: 'leather_helmet' } },
  creeper: { type: 'creeper', health: 12, damage: 2 },
  brute: {
    type: 'zombie',
    health: 30,
    damage: 5,
    speed: 1.3,
    equipment: { hand: 'iron_axe', helmet: 'iron_helmet', chestplate: 'chainmail_chestplate' },
  },
} as const satisfies Record<string, SpawnOptions & { type: MobType }>;

export type MonsterId = keyof typeof MONSTERS;

export interface Wave {
  /** The counts for one player. */
  readonly monsters: Partial<Record<MonsterId, number>>;
  readonly hasBoss?: boolean;
}

export const WAVES: readonly Wave[] = [
  { monsters: { zombie: 3 } },
  { monsters: { zombie: 3, spider: 2 } },
  { monsters: { zombie: 3, spider: 2, skeleton: 2 } },
  { monsters: { zombie: 3, spider: 2, skeleton: 2, creeper: 1, brute: 1 } },
  { monsters: { zombie: 2, skeleton: 1, brute: 2 }, hasBoss: true },
];

export const BOSS = {
  type: 'iron_golem',
  health: 60,
  healthPerPlayer: 40,
  options: { damage: 7 },
  secondsBetweenCalls: 10,
  helpers: { monsters: { silverfish: 1 } },
} as const;
