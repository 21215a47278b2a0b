import { commands } from '@arenakit/commands';
import {
  createEngine as createBareEngine,
  type Engine,
  type EngineOptions,
  type Feature,
  type Plugin,
} from '@arenakit/core';
import { i18n } from '@arenakit/i18n';
import { lobby } from '@arenakit/lobby';
import { plugins } from '@arenakit/plugins';
import { spectator } from '@arenakit/spectator';

/** The features that `createEngine` installs for every plugin, unless it is given another list. */
export const defaultFeatures: readonly Feature[] = Object.freeze([
  i18n,
  spectator,
  lobby,
  plugins,
  commands,
]);

/**
 * Starts an engine with `defaultFeatures`, unless `features` replaces that list.
 *
 * @example
 * ```ts
 * import { createEngine, type Host } from 'arenakit';
 * import { MemoryStorage } from 'arenakit/storage';
 *
 * declare const host: Host;
 *
 * const started = await createEngine({ host, storage: new MemoryStorage(), plugins: [plugin] });
 * // Later, when the server shuts down:
 * await started.stop();
 * ```
 */
export function createEngine<P extends Plugin>(options: EngineOptions<P>): Promise<Engine<P>> {
  return createBareEngine({ ...options, features: options?.features ?? defaultFeatures });
}
