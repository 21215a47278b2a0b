import { didYouMean, idOf, show } from '@arenakit/base';
import type { Logger, Plugin } from '@arenakit/core';
import type { DependencyRules } from '@arenakit/core/internal';
import {
  DependencyCycleError,
  IncompatibleVersionError,
  UnknownDependencyError,
} from '../errors.js';
import { loadOrder } from './order.js';
import { checkVersions, isInRange, requirementsOf, SDK_VERSION } from './requirements.js';

function admit(plugin: Plugin, loaded: readonly Plugin[], log: Logger): void {
  checkVersions(plugin);
  const who = `Plugin ${show(plugin.name)}`;
  if (!isInRange(SDK_VERSION, plugin.sdk)) {
    throw new IncompatibleVersionError(
      `${who} needs arenakit ${plugin.sdk}, but this is ${SDK_VERSION}.`,
    );
  }
  for (const { id, name, range, hard } of requirementsOf(plugin)) {
    const other = loaded.find((candidate) => idOf(candidate.name) === id);
    if (!other && hard) {
      const names = loaded.map((candidate) => candidate.name);
      throw new UnknownDependencyError(
        `${who} needs ${show(name)}, which is not loaded.${didYouMean(name, names)}`,
      );
    }
    if (!other || isInRange(other.version, range)) continue;
    const found = other.version ? `version ${other.version}` : 'no version';
    const mismatch = `${show(other.name)} ${range}, but the one that is loaded has ${found}.`;
    if (hard) throw new IncompatibleVersionError(`${who} needs ${mismatch}`);
    log.warn(`${who} works with ${mismatch}`);
  }
}

export function dependencyRules(log: Logger): DependencyRules {
  return {
    plan(given) {
      const { plugins, cycles, softCycles } = loadOrder(given);
      for (const path of softCycles) {
        log.warn(`Soft dependencies form a cycle, so the first of these does not wait: ${path}.`);
      }
      return plugins.map((plugin) => {
        const path = cycles.get(plugin);
        const message = `Plugin ${show(plugin.name)} depends on itself: ${path}.`;
        return {
          plugin,
          fault: path === undefined ? undefined : new DependencyCycleError(message),
        };
      });
    },

    admit: (plugin, loaded) => admit(plugin, loaded, log),

    needs: (plugin, other) =>
      requirementsOf(plugin).some(({ id, hard }) => hard && id === idOf(other.name)),
  };
}
