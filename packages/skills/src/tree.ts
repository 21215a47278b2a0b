import type { Message } from '@arenakit/actions';
import { didYouMean, show } from '@arenakit/base';
import { InvalidArgumentError, type Minigame, type Player } from '@arenakit/core';
import type { LevelUpActions } from './level-up-actions.js';
import type { LevelUpRefusal, LevelUpResult } from './level-up-result.js';
import { openFolder } from './menu.js';
import { refundOnFailure } from './price.js';
import type { ProgressStore } from './progress.js';
import { detailsOf, type Skill } from './skill.js';

function assertCount(count: number, what: string, least: number): void {
  if (Number.isSafeInteger(count) && count >= least) return;
  throw new InvalidArgumentError(`${what} must be a whole number, not ${show(count)}.`);
}

/**
 * One loaded skill tree, and every player's progress in it. Its methods throw if they are given a
 * skill or a pool that the tree does not have.
 *
 * @example
 * ```ts
 * import { skills } from 'arenakit/skills';
 *
 * const tree = mg.use(skills).tree();
 * if (tree) {
 *   tree.addExperience(visitor, 'combat', 20);
 *   const result = tree.levelUp(visitor, 'toughness');
 *   if (!result.ok) mg.log.info(`The level was refused: ${result.reason}`);
 * }
 * ```
 */
export class SkillTree {
  /** The skills, by their keys in the file. */
  readonly skills: ReadonlyMap<string, Skill>;
  /** Each pool's name, by its id. */
  readonly pools: ReadonlyMap<string, Message>;
  readonly #mg: Minigame;
  readonly #progress: ProgressStore;
  readonly #automatic: readonly Skill[];
  readonly #levelUpActions: LevelUpActions;
  readonly #advancing = new Set<Player>();

  /** @internal */
  constructor(
    mg: Minigame,
    progress: ProgressStore,
    levelUpActions: LevelUpActions,
    skills: readonly Skill[],
    pools: Map<string, Message>,
  ) {
    this.#mg = mg;
    this.#progress = progress;
    this.#levelUpActions = levelUpActions;
    this.skills = new Map(skills.map((skill) => [skill.id, skill]));
    this.pools = pools;
    this.#automatic = skills.filter(({ auto }) => auto);
  }

  /** Returns the player's level in a skill, or 0 if they do not have the skill. */
  level(player: Player, skill: string): number {
    const { id, maxLevel } = this.#find(this.skills, 'skill', skill);
    return Math.min(maxLevel, this.#progress.level(player, id));
  }

  /** Returns the experience that the player has earned in a pool and not yet spent. */
  experience(player: Player, pool: string): number {
    this.#find(this.pools, 'pool', pool);
    return this.#progress.experience(player, pool);
  }

  /** Adds experience to a pool. A negative amount removes experience, but never below 0. */
  addExperience(player: Player, pool: string, amount: number): void {
    this.#find(this.pools, 'pool', pool);
    assertCount(amount, 'An amount of experience', -Infinity);
    this.#progress.addExperience(player, pool, amount);
    this.advance(player);
  }

  /** Returns the reason why the player cannot buy the next level, or undefined if they can. */
  refusal(player: Player, id: string): LevelUpRefusal | undefined {
    const skill = this.#find(this.skills, 'skill', id);
    const next = this.level(player, id) + 1;
    if (next > skill.maxLevel) return 'max-level';
    const requirements = skill.conditions(next);
    const scripts = [
      ...requirements,
      ...skill.scripts(next, 'on-buy'),
      ...skill.scripts(next, 'on-level-up'),
    ];
    if (!scripts.every(({ enabled }) => enabled)) return 'unavailable';
    const details = detailsOf({ player, skill, level: next });
    if (!requirements.every((script) => script.call(player, details))) return 'requirements';
    const short = skill.costs(next).some(([pool, cost]) => this.experience(player, pool) < cost);
    return short ? 'costs' : undefined;
  }

  /** Buys the next level of a skill, or returns the reason why that is not possible. */
  levelUp(player: Player, id: string): LevelUpResult {
    const reason = this.refusal(player, id);
    if (reason) return { ok: false, reason };
    const skill = this.#find(this.skills, 'skill', id);
    const level = this.level(player, id) + 1;
    const details = detailsOf({ player, skill, level });
    for (const { commit } of skill.conditions(level)) commit(player, details);
    const written = this.#progress.buy(player, id, level, skill.costs(level));
    this.#levelUpActions.runWhenStored(player, written);
    const onRefund = refundOnFailure(written, this.#mg.log);
    for (const script of skill.scripts(level, 'on-buy')) script.call(player, details, onRefund);
    this.advance(player);
    return { ok: true, level };
  }

  /**
   * Sets a level, and ignores its requirements and costs. The `on-level-up` actions run for each
   * level that is gained.
   */
  grant(player: Player, id: string, level: number): void {
    const skill = this.#find(this.skills, 'skill', id);
    assertCount(level, 'A level', 0);
    const to = Math.min(level, skill.maxLevel);
    this.#levelUpActions.runWhenStored(player, this.#progress.setLevel(player, id, to));
    this.advance(player);
  }

  /**
   * Raises the `auto` skills as far as possible. The tree also does this after each change of
   * experience or level.
   */
  advance(player: Player): void {
    if (this.#advancing.has(player)) return;
    this.#advancing.add(player);
    try {
      // The budget ends the loop even if a skill's actions keep lowering its level again.
      let budget = this.#automatic.reduce((sum, { maxLevel }) => sum + maxLevel, 0);
      const levelsOne = (): boolean =>
        this.#automatic.some(({ id }) => this.levelUp(player, id).ok);
      while (budget > 0 && levelsOne()) budget--;
    } finally {
      this.#advancing.delete(player);
    }
  }

  /** Opens the tree's menu for the player. `path` is a folder, such as `['warrior']`. */
  openMenu(player: Player, path: readonly string[] = []): void {
    openFolder(this.#mg, this, player, path);
  }

  #find<T>(all: ReadonlyMap<string, T>, sort: string, id: string): T {
    const found = all.get(id);
    if (found) return found;
    const hint = didYouMean(String(id), all.keys());
    throw new InvalidArgumentError(`${this.#mg.name} has no ${sort} ${show(id)}.${hint}`);
  }
}
