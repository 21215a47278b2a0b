import {
  ExtensionList,
  guarded,
  show,
  type Cancel,
  type ExtensionPoint,
  type Logger,
} from '@arenakit/base';
import type { Bounds } from '../contracts/world/bounds.js';
import type { Position } from '../contracts/world/position.js';
import type { Scheduler } from '../kernel/scheduler.js';
import type {
  BlockGuard,
  EngineExtensionPoints,
  RestoreListener,
} from '../plugin-api/extension-points.js';
import type { Scope } from '../plugin-api/scope.js';
import type { PlayerRegistry } from '../round/members/player-registry.js';
import { CommandRegistry } from './command-registry.js';
import { guardMethods } from './guard-methods.js';
import { PlayerInterceptors } from './player-interceptors.js';

const INTERCEPTOR_METHODS = [
  'connected',
  'mayChat',
  'mayDamage',
  'mayUseItem',
  'holding',
  'moving',
  'departing',
] as const;

/** Holds the extensions that apply to the whole server. */
export class EngineExtensions {
  readonly interceptors: PlayerInterceptors;
  readonly commands = new CommandRegistry();
  readonly #blockGuards = new ExtensionList<(...args: Parameters<BlockGuard>) => unknown>();
  readonly #restoreListeners = new ExtensionList<RestoreListener>();
  readonly #log: Logger;

  constructor(players: PlayerRegistry, scheduler: Scheduler, log: Logger) {
    this.interceptors = new PlayerInterceptors(players, scheduler);
    this.#log = log;
  }

  /** Returns the points for one feature. Its registrations end when its scope does. */
  pointsFor(feature: string, scope: Scope): EngineExtensionPoints {
    const log = this.#log;
    const of = `of the feature ${show(feature)}`;
    const point = <T>(register: (extension: T) => Cancel): ExtensionPoint<T> => ({
      register: (extension) => scope.onClose(register(extension)),
    });
    return {
      interceptors: point((interceptor) => {
        const what = `The feature ${show(feature)}: an interceptor`;
        return this.interceptors.register(
          guardMethods(log, what, interceptor, INTERCEPTOR_METHODS),
        );
      }),
      blockGuards: point((guard) =>
        this.#blockGuards.register(guarded(log, `A block guard ${of}`, guard)),
      ),
      restoreListeners: point((listener) =>
        this.#restoreListeners.register(guarded(log, `A restore listener ${of}`, listener)),
      ),
      commands: point((handler) => this.commands.register(handler)),
    };
  }

  isProtected(world: string, position: Position): boolean {
    return this.#blockGuards.all.some((guard) => guard(world, position));
  }

  blocksRestored(world: string, bounds: Bounds): void {
    for (const listener of this.#restoreListeners.all) listener(world, bounds);
  }
}
