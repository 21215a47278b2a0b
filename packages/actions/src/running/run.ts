import { guard } from '@arenakit/base';
import type { Cancel, ChildScope, Round } from '@arenakit/core';
import { DEEPEST_CHAIN } from './chain.js';
import type { Rulebook } from './rulebook.js';

const MOST_WAITS = 10_000;

/** One rule, for as long as it is enabled. */
export class Run {
  readonly book: Rulebook;
  /** For the log: `koth.yml:12`. */
  readonly title: string;
  readonly scope: ChildScope;
  readonly #said = new Set<string>();
  #waits = 0;

  constructor(book: Rulebook, title: string) {
    this.book = book;
    this.title = title;
    this.scope = book.scope.child();
  }

  get live(): boolean {
    return this.scope.open && !this.book.hub.chain.broken;
  }

  /** Runs a part of it. What that throws is logged. */
  enter(part: () => void): void {
    const { hub, mg } = this.book;
    if (!this.live || hub.chain.extend(() => guard(mg.log, this.title, part, undefined))) return;
    this.#sayOnce(
      `was stopped: rules had triggered each other ${DEEPEST_CHAIN} deep. Does it trigger itself?`,
    );
  }

  hold(round: Round | undefined, seconds: number, end: (due: boolean) => void): Cancel {
    const scope = this.scope.child();
    const close = (): void => scope.close();
    let due = false;
    scope.onClose(() => end(due));
    scope.delay(seconds, () => {
      due = true;
      scope.close();
    });
    if (round && !round.destroyed && this.book.file.inGame) scope.onClose(round.onClose(close));
    return close;
  }

  wait(round: Round | undefined, seconds: number, then: () => void): void {
    if (this.#waits >= MOST_WAITS) {
      return this.#sayOnce(`is waiting ${MOST_WAITS} times at once, so further waits are dropped.`);
    }
    this.#waits++;
    this.hold(round, seconds, (due) => {
      this.#waits--;
      if (due) this.enter(then);
    });
  }

  #sayOnce(message: string): void {
    if (this.#said.has(message)) return;
    this.#said.add(message);
    this.book.mg.log.error(`${this.title} ${message}`);
  }
}
