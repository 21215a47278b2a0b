import {
  ExtensionList,
  guarded,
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

  constructor(players: PlayerRegistry, scheduler: Scheduler) {
    this.interceptors = new PlayerInterceptors(players, scheduler);
  }

  /** Returns the points for one feature. Its registrations end when its scope does. */
  pointsFor(scope: Scope, log: Logger): EngineExtensionPoints {
    const point = <T>(register: (extension: T) => Cancel): ExtensionPoint<T> => ({
      register: (extension) => scope.onClose(register(extension)),
    });
    return {
      interceptors: point((interceptor) =>
        this.interceptors.register(
          guardMethods(log, 'An interceptor', interceptor, INTERCEPTOR_METHODS),
        ),
      ),
      blockGuards: point((guard) =>
        this.#blockGuards.register(guarded(log, 'A block guard', guard)),
      ),
      restoreListeners: point((listener) =>
        this.#restoreListeners.register(guarded(log, 'A restore listener', listener)),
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
