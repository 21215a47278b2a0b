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

export const defaultFeatures: readonly Feature[] = Object.freeze([
  i18n,
  spectator,
  lobby,
  plugins,
  commands,
]);

/** Starts an engine with `defaultFeatures`, unless `features` replaces that list. */
export function createEngine<P extends Plugin>(options: EngineOptions<P>): Promise<Engine<P>> {
  return createBareEngine({ ...options, features: options?.features ?? defaultFeatures });
}
