import type { Details } from '@arenakit/actions';
import type { Rulebook } from '@arenakit/actions/internal';
import { guard } from '@arenakit/base';
import type { Minigame, Player } from '@arenakit/core';
import { levelListeners, trees, type LevelUp } from './feature.js';
import type { Gains, Progress } from './progress.js';
import type { Skill } from './skill.js';

export const detailsOf = ({ player, skill, level }: Omit<LevelUp, 'tree'>): Details => ({
  skill: skill.name(player.locale),
  level,
});

/** Runs what follows from a level, and only once it is stored, so that no level is rewarded twice. */
export class Celebrations {
  readonly #mg: Minigame;
  readonly #book: Rulebook;
  readonly #progress: Progress;
  readonly #skills: ReadonlyMap<string, Skill>;
  #open = true;

  constructor(mg: Minigame, book: Rulebook, progress: Progress, skills: readonly Skill[]) {
    this.#mg = mg;
    this.#book = book;
    this.#progress = progress;
    this.#skills = new Map(skills.map((skill) => [skill.id, skill]));
    mg.onClose(() => (this.#open = false));
  }

  /** What cannot run by then, because they or a plugin have gone, is kept for `catchUp`. */
  after(player: Player, written: Promise<Gains>): void {
    const resume = this.#book.suspend();
    const celebrate = (gains: Gains): void => {
      const missed = gains.filter((gain) => !this.#celebrate(player, gain));
      if (missed.length > 0) this.#progress.owe(player, missed);
    };
    const wait = (): Promise<void> => written.then((gains) => resume(() => celebrate(gains)));
    guard(this.#mg.log, `Storing a level of ${player.name}`, wait, undefined);
  }

  catchUp(player: Player): void {
    const collected = this.#progress.collect(player, (gain) => this.#ready(gain) !== undefined);
    if (collected) this.after(player, collected);
  }

  #ready([id, level]: Gains[number]): Skill | undefined {
    const skill = this.#open ? this.#skills.get(id) : undefined;
    return skill?.scripts(level, 'on-level-up').every(({ enabled }) => enabled) ? skill : undefined;
  }

  #celebrate({ id }: Player, gain: Gains[number]): boolean {
    // They may have connected anew since.
    const player = this.#open ? this.#mg.getPlayer(id) : undefined;
    const skill = this.#ready(gain);
    const tree = player && this.#mg.use(trees).get(this.#mg.id);
    if (!tree || !skill) return false;
    const event = { tree, player, skill, level: gain[1] };
    for (const script of skill.scripts(event.level, 'on-level-up'))
      script.call(player, detailsOf(event));
    for (const listener of [...this.#mg.use(levelListeners)]) listener(event);
    return true;
  }
}
