import { guard } from '@arenakit/base';
import {
  MGPlayer,
  Round,
  UnsupportedError,
  type Capability,
  type FeatureContext,
  type Minigame,
} from '@arenakit/core';
import { toTicks } from '@arenakit/core/internal';
import { bodyOf, viewersIn, type Audience, type Viewer } from './audience.js';
import { messagesOf, type Messages } from './label.js';
import { Lifetime, type ScopeLike } from './lifetime.js';

/** One plugin, as a part of the toolkit works with it. */
export class Context {
  readonly engine: FeatureContext;
  readonly mg: Minigame;
  readonly t: Messages;
  /** Unlike `mg`, it can still be used by the listeners that an unload sets off. */
  readonly plugin: Lifetime;

  constructor(engine: FeatureContext, mg: Minigame) {
    this.engine = engine;
    this.mg = mg;
    this.t = messagesOf(mg);
    this.plugin = new Lifetime(mg);
  }

  /** The first of these that the host has. Throws an error that names the first, if it has none. */
  need<C extends Capability>(what: string, ...choices: readonly [C, ...C[]]): C {
    const { name, capabilities } = this.engine.host;
    const found = choices.find((choice) => capabilities.has(choice));
    if (found) return found;
    throw new UnsupportedError(`${what} needs "${choices[0]}", which the ${name} host lacks.`);
  }

  /** Runs a plugin's code. What it throws is logged. */
  attempt(what: string, run: () => unknown): void {
    guard(this.mg.log, what, run, undefined);
  }

  /** A membership, or a connection. */
  stayOf(viewer: Viewer): ScopeLike {
    return viewer instanceof MGPlayer ? viewer : this.connectionOf(viewer);
  }

  /** The one that they have now. It has ended already for a member who is away. */
  connectionOf(viewer: Viewer): ScopeLike {
    const body = bodyOf(viewer);
    return { onClose: (cleanup) => this.engine.onDisconnect(body, cleanup) };
  }

  repeat(life: Lifetime, seconds: number, run: () => void): void {
    const task = this.engine.scheduler.every(toTicks(seconds, 'An interval'), run);
    life.onClose(() => task.cancel());
  }

  /** Ends with the scope, or without one with this play. */
  during(round: Round, scope: ScopeLike | undefined): Lifetime {
    const life = new Lifetime(this.plugin, scope);
    if (round.destroyed) life.close();
    else life.onClose(scope ? round.on('round:destroyed', life.close) : round.onClose(life.close));
    return life;
  }

  /**
   * Calls `begin` for each viewer, now or when they come, with how long they are to be shown it. A
   * member who rejoins has a blank screen, so it is called for them again.
   */
  attend(
    audience: Audience,
    scope: ScopeLike | undefined,
    begin: (viewer: Viewer, stay: Lifetime) => void,
  ): Lifetime {
    const round = audience instanceof Round ? audience : undefined;
    const life = round ? this.during(round, scope) : new Lifetime(this.plugin, scope);
    let staying = 1;
    const gone = (): void => {
      if (--staying === 0 && !round) life.close();
    };
    const admit = (viewer: Viewer): void => {
      const stay = new Lifetime(life, this.stayOf(viewer));
      staying++;
      stay.onClose(gone);
      const visit = (): void => {
        const connected = new Lifetime(stay, this.connectionOf(viewer));
        if (connected.open) begin(viewer, connected);
      };
      if (stay.open && viewer instanceof MGPlayer) this.#onRejoin(viewer, stay, visit);
      visit();
    };
    try {
      viewersIn(audience).forEach(admit);
    } catch (error) {
      life.close();
      throw error;
    }
    gone();
    if (round && life.open) life.onClose(round.on('player:joined', ({ player }) => admit(player)));
    return life;
  }

  /** Before the game's own listeners, so that what those show goes on top. */
  #onRejoin(member: MGPlayer, stay: Lifetime, run: () => void): void {
    const { round } = member;
    if (round.destroyed) return;
    stay.onClose(round.on('player:rejoined', ({ player }) => player === member && run(), Infinity));
  }
}
