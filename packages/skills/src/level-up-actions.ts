import type { RuleSet } from '@arenakit/actions/internal';
import { guard } from '@arenakit/base';
import type { Minigame, Player } from '@arenakit/core';
import type { Gain, Gains, ProgressStore } from './progress.js';
import { detailsOf, type PlayerLevel, type Skill } from './skill.js';

/**
 * Runs the `on-level-up` actions of a level. It waits until the level is stored, so that no level
 * is rewarded twice.
 */
export class LevelUpActions {
  readonly #mg: Minigame;
  readonly #ruleSet: RuleSet;
  readonly #progress: ProgressStore;
  readonly #skills: ReadonlyMap<string, Skill>;
  readonly #onLevelUp: (event: PlayerLevel) => void;
  #open = true;

  /** `onLevelUp` is called after the actions of each level have run. */
  constructor(
    mg: Minigame,
    ruleSet: RuleSet,
    progress: ProgressStore,
    skills: readonly Skill[],
    onLevelUp: (event: PlayerLevel) => void,
  ) {
    this.#mg = mg;
    this.#ruleSet = ruleSet;
    this.#progress = progress;
    this.#skills = new Map(skills.map((skill) => [skill.id, skill]));
    this.#onLevelUp = onLevelUp;
    mg.onClose(() => (this.#open = false));
  }

  /**
   * Runs the actions after the write. If the player or a plugin is gone by then, the level is kept
   * for `runPending`.
   */
  runWhenStored(player: Player, written: Promise<Gains>): void {
    const resume = this.#ruleSet.suspend();
    const runAll = (gains: Gains): void => {
      const missed = [...gains].filter((gain) => !this.#run(player, gain));
      if (missed.length > 0) this.#progress.addPending(player, missed);
    };
    const wait = (): Promise<void> => written.then((gains) => resume(() => runAll(gains)));
    guard(this.#mg.log, `Storing a level of ${player.name}`, wait, undefined);
  }

  /** Runs the actions of earlier levels that could not run at the time. */
  runPending(player: Player): void {
    const pending = this.#progress.takePending(
      player,
      (gain) => this.#runnableSkill(gain) !== undefined,
    );
    if (pending) this.runWhenStored(player, pending);
  }

  #runnableSkill([id, level]: Gain): Skill | undefined {
    const skill = this.#open ? this.#skills.get(id) : undefined;
    return skill?.scripts(level, 'on-level-up').every(({ enabled }) => enabled) ? skill : undefined;
  }

  #run({ id }: Player, gain: Gain): boolean {
    // The player may have reconnected, and would then be a different object.
    const player = this.#open ? this.#mg.getPlayer(id) : undefined;
    const skill = this.#runnableSkill(gain);
    if (!player || !skill) return false;
    const event = { player, skill, level: gain[1] };
    for (const script of skill.scripts(event.level, 'on-level-up'))
      script.call(player, detailsOf(event));
    this.#onLevelUp(event);
    return true;
  }
}
