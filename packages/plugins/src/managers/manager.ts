import type { EventName, Events, GameTypes, Minigame, Scope } from '@arenakit/core';
import type { Services } from '../services/services.js';

/** A manager's listeners, by the name of the event. */
export type Listeners<G extends GameTypes = GameTypes> = {
  readonly [N in EventName]?: (event: Events<G>[N]) => unknown;
};

/** The argument that a manager's constructor passes on to `super`. */
export interface ManagerContext<G extends GameTypes = GameTypes> {
  readonly mg: Minigame<G>;
  readonly scope: Scope<G>;
  readonly services: Services;
  readonly find: <M extends AnyManager>(type: ManagerClass<M>) => M;
}

/** A manager with any game types. */
export type AnyManager = Pick<Manager, 'priority' | 'onEnable' | 'onReload' | 'onDisable'>;

export type ManagerClass<M extends AnyManager = AnyManager> = new (context: never) => M;

/**
 * A part of a plugin that has one purpose. Each of its hooks may be asynchronous.
 *
 * @example
 * ```ts
 * import { Manager, plugins, type Listeners } from 'arenakit';
 *
 * class RoundCounter extends Manager {
 *   rounds = 0;
 *   override readonly listeners: Listeners = { 'round:ended': () => this.rounds++ };
 * }
 *
 * await mg.use(plugins).managers.enable(RoundCounter);
 * ```
 */
export abstract class Manager<G extends GameTypes = GameTypes> {
  /** A number from 0 to 10. The manager with the lowest is enabled first, and disabled last. */
  readonly priority: number = 5;
  /** These listeners receive events from the end of `onEnable` until the start of `onDisable`. */
  readonly listeners: Listeners<G> = {};

  protected readonly mg: Minigame<G>;
  /**
   * The scope for more listeners, delays and clean-ups. Like `services`, it ends after `onDisable`
   * has finished.
   */
  protected readonly scope: Scope<G>;
  protected readonly services: Services;
  readonly #find: ManagerContext<G>['find'];

  constructor({ mg, scope, services, find }: ManagerContext<G>) {
    this.mg = mg;
    this.scope = scope;
    this.services = services;
    this.#find = find;
  }

  /** Sets the manager up. If this fails, the managers that are already enabled are disabled. */
  onEnable?(): unknown;
  /** Is called after the owner's config and locales have been read again. Rounds keep running. */
  onReload?(): unknown;
  /** Is called after the plugin's rounds have ended. It is not called if `onEnable` failed. */
  onDisable?(): unknown;

  /** Returns another of the plugin's managers, which must already be enabled. */
  protected manager<M extends AnyManager>(type: ManagerClass<M>): M {
    return this.#find(type);
  }
}
