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

/** One loaded tree, and every player's progress in it. */
export class SkillTree {
  /** By their keys in the file. */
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

  /** 0 if they lack it. A skill or a pool that the tree lacks throws, here as in every method. */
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

  /** Buys the next level, or gives the reason why not. */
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

  /** Sets a level, whatever its requirements and costs. Each level that is gained runs its actions. */
  grant(player: Player, id: string, level: number): void {
    const skill = this.#find(this.skills, 'skill', id);
    assertCount(level, 'A level', 0);
    const to = Math.min(level, skill.maxLevel);
    this.#levelUpActions.runWhenStored(player, this.#progress.setLevel(player, id, to));
    this.advance(player);
  }

  /** Levels the `auto` skills as far as they go. A change of experience or level does so by itself. */
  advance(player: Player): void {
    if (this.#advancing.has(player)) return;
    this.#advancing.add(player);
    try {
      // Each at most to its top, even if its actions keep putting it back.
      let budget = this.#automatic.reduce((sum, { maxLevel }) => sum + maxLevel, 0);
      const levelsOne = (): boolean =>
        this.#automatic.some(({ id }) => this.levelUp(player, id).ok);
      while (budget > 0 && levelsOne()) budget--;
    } finally {
      this.#advancing.delete(player);
    }
  }

  /** `path` is a folder, such as `['warrior']`. */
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
