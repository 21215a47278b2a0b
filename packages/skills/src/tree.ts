import type { Details, Message } from '@arenakit/actions';
import {
  didYouMean,
  guard,
  InvalidArgumentError,
  show,
  type Cancel,
  type Minigame,
  type Player,
} from '@arenakit/core';
import { openFolder } from './menu.js';
import type { Progress } from './progress.js';
import type { Skill } from './skill.js';

/** `unavailable`: a plugin that its requirements or its actions need is not loaded. */
export type Refusal = 'max-level' | 'requirements' | 'costs' | 'unavailable';

export interface LevelUp {
  readonly player: Player;
  readonly skill: Skill;
  readonly level: number;
}

function assertCount(count: number, what: string, least: number): void {
  if (Number.isSafeInteger(count) && count >= least) return;
  throw new InvalidArgumentError(`${what} must be a whole number, not ${show(count)}.`);
}

/** One loaded tree, and every player's progress in it. */
export class SkillTree {
  readonly skills: ReadonlyMap<string, Skill>;
  /** Each pool's name, by its id. */
  readonly pools: ReadonlyMap<string, Message>;
  readonly #mg: Minigame;
  readonly #progress: Progress;
  readonly #automatic: readonly Skill[];
  readonly #listeners = new Set<(event: LevelUp) => unknown>();
  readonly #advancing = new Set<Player>();

  /** @internal */
  constructor(
    mg: Minigame,
    progress: Progress,
    skills: readonly Skill[],
    pools: Map<string, Message>,
  ) {
    this.#mg = mg;
    this.#progress = progress;
    this.skills = new Map(skills.map((skill) => [skill.id, skill]));
    this.pools = pools;
    this.#automatic = skills.filter(({ auto }) => auto);
  }

  level(player: Player, skill: string): number {
    const { id, maxLevel } = this.#find(this.skills, 'skill', skill);
    return Math.min(maxLevel, this.#progress.level(player, id));
  }

  /** What they have earned and not spent. */
  experience(player: Player, pool: string): number {
    this.#find(this.pools, 'pool', pool);
    return this.#progress.experience(player, pool);
  }

  /** A negative amount takes some away, down to 0. */
  addExperience(player: Player, pool: string, amount: number): void {
    this.#find(this.pools, 'pool', pool);
    assertCount(amount, 'An amount of experience', -Infinity);
    this.#progress.addExperience(player, pool, amount);
    this.advance(player);
  }

  /** Why they cannot have its next level now, or undefined if they can. */
  refusal(player: Player, id: string): Refusal | undefined {
    const skill = this.#find(this.skills, 'skill', id);
    const next = this.level(player, id) + 1;
    if (next > skill.maxLevel) return 'max-level';
    const requirements = skill.scripts(next, 'requires');
    const scripts = [...requirements, ...skill.scripts(next, 'on-level-up')];
    if (!scripts.every(({ enabled }) => enabled)) return 'unavailable';
    const details = detailsOf({ player, skill, level: next });
    if (!requirements.every((script) => script.call(player, details))) return 'requirements';
    const short = skill.costs(next).some(([pool, cost]) => this.experience(player, pool) < cost);
    return short ? 'costs' : undefined;
  }

  /** Buys the next level, or gives the reason why not. */
  levelUp(player: Player, id: string): Refusal | undefined {
    const refusal = this.refusal(player, id);
    if (refusal) return refusal;
    const skill = this.#find(this.skills, 'skill', id);
    const level = this.level(player, id) + 1;
    this.#progress.setLevel(player, id, level - 1, level, skill.costs(level));
    this.#celebrate({ player, skill, level });
    this.advance(player);
    return undefined;
  }

  /** Sets a level, whatever its requirements and costs. Each level that is gained runs its actions. */
  grant(player: Player, id: string, level: number): void {
    const skill = this.#find(this.skills, 'skill', id);
    assertCount(level, 'A level', 0);
    const from = this.#progress.level(player, id);
    const to = Math.min(level, skill.maxLevel);
    if (from === to) return;
    this.#progress.setLevel(player, id, from, to);
    for (let gained = from + 1; gained <= to; gained++)
      this.#celebrate({ player, skill, level: gained });
    this.advance(player);
  }

  /** Levels the `auto` skills as far as they go. A change of experience or level does so by itself. */
  advance(player: Player): void {
    if (this.#advancing.has(player)) return;
    this.#advancing.add(player);
    try {
      // Each at most to its top, even if its actions keep putting it back.
      let budget = this.#automatic.reduce((sum, { maxLevel }) => sum + maxLevel, 0);
      const levelsOne = (): boolean => this.#automatic.some(({ id }) => !this.levelUp(player, id));
      while (budget > 0 && levelsOne()) budget--;
    } finally {
      this.#advancing.delete(player);
    }
  }

  onLevelUp(listener: (event: LevelUp) => unknown): Cancel {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** `path` is a folder, such as `['warrior']`. */
  openMenu(player: Player, path: readonly string[] = []): void {
    openFolder(this.#mg, this, player, path);
  }

  #celebrate(event: LevelUp): void {
    const { player, skill, level } = event;
    for (const script of skill.scripts(level, 'on-level-up')) script.call(player, detailsOf(event));
    for (const listener of [...this.#listeners])
      guard(this.#mg.log, 'A level-up listener', listener, event);
  }

  #find<T>(all: ReadonlyMap<string, T>, sort: string, id: string): T {
    const found = all.get(id);
    if (found) return found;
    const hint = didYouMean(String(id), all.keys());
    throw new InvalidArgumentError(`${this.#mg.name} has no ${sort} ${show(id)}.${hint}`);
  }
}

export const detailsOf = ({ player, skill, level }: LevelUp): Details => ({
  skill: skill.name(player.locale),
  level,
});
