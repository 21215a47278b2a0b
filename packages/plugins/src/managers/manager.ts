import type { EventName, Events, GameTypes, Minigame, Scope } from '@arenakit/core';
import type { Services } from '../services/services.js';

/** A manager's listeners, by the name of the event. */
export type Listeners<G extends GameTypes = GameTypes> = {
  readonly [N in EventName]?: (event: Events<G>[N]) => unknown;
};

/** What a manager's constructor passes on to `super`. */
export interface ManagerContext<G extends GameTypes = GameTypes> {
  readonly mg: Minigame<G>;
  readonly scope: Scope<G>;
  readonly services: Services;
  readonly find: <M extends AnyManager>(type: ManagerClass<M>) => M;
}

/** A manager, whatever game types it declares. */
export type AnyManager = Pick<Manager, 'priority' | 'onEnable' | 'onReload' | 'onDisable'>;

export type ManagerClass<M extends AnyManager = AnyManager> = new (context: never) => M;

/** A part of a plugin with one purpose. Each of its hooks may be asynchronous. */
export abstract class Manager<G extends GameTypes = GameTypes> {
  /** From 0 to 10. The lowest is enabled first, and disabled last. */
  readonly priority: number = 5;
  /** They hear events from the end of `onEnable` until `onDisable` begins. */
  readonly listeners: Listeners<G> = {};

  protected readonly mg: Minigame<G>;
  /** For more listeners, delays and clean-ups. It ends when `onDisable` has, as `services` does. */
  protected readonly scope: Scope<G>;
  protected readonly services: Services;
  readonly #find: ManagerContext<G>['find'];

  constructor({ mg, scope, services, find }: ManagerContext<G>) {
    this.mg = mg;
    this.scope = scope;
    this.services = services;
    this.#find = find;
  }

  /** If it fails, the managers that are enabled already are disabled. */
  onEnable?(): unknown;
  /** The owner's config and locales have been read again, while rounds play on. */
  onReload?(): unknown;
  /** The plugin's rounds have ended. Not called if `onEnable` failed. */
  onDisable?(): unknown;

  /** Another of the plugin's managers, which must be enabled by now. */
  protected manager<M extends AnyManager>(type: ManagerClass<M>): M {
    return this.#find(type);
  }
}
