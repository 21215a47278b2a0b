import { idOf, show } from '@arenakit/base';
import { InvalidPluginError, type Plugin } from '@arenakit/core';
import satisfies from 'semver/functions/satisfies.js';
import valid from 'semver/functions/valid.js';
import validRange from 'semver/ranges/valid.js';

/**
 * The same version as in package.json. It is repeated here so that bundles do not need that file.
 */
export const SDK_VERSION = '0.1.0';

/** One entry of `depend` or `softDepend`. */
export interface Requirement {
  readonly name: string;
  readonly id: string;
  readonly range: string | undefined;
  readonly hard: boolean;
}

function readRequirement(entry: string, { hard }: { hard: boolean }): Requirement {
  // An @ at the start is part of the name.
  const at = entry.lastIndexOf('@');
  const name = (at > 0 ? entry.slice(0, at) : entry).trim();
  return { name, id: idOf(name), range: at > 0 ? entry.slice(at + 1) : undefined, hard };
}

export function requirementsOf({ depend = [], softDepend = [] }: Plugin): Requirement[] {
  return [
    ...depend.map((entry) => readRequirement(entry, { hard: true })),
    ...softDepend.map((entry) => readRequirement(entry, { hard: false })),
  ];
}

/** Throws if one of the plugin's versions or version ranges cannot be parsed. */
export function checkVersions(plugin: Plugin): void {
  const refuse = (fault: string): never => {
    throw new InvalidPluginError(`Plugin ${show(plugin.name)} is not valid: ${fault}.`);
  };
  if (plugin.version !== undefined && !valid(plugin.version)) {
    refuse(`its version ${show(plugin.version)} is not like "1.2.0"`);
  }
  for (const range of [plugin.sdk, ...requirementsOf(plugin).map(({ range }) => range)]) {
    if (range === undefined || validRange(range)) continue;
    refuse(`${show(range)} is not a range of versions, such as "^1.2"`);
  }
}

/** Returns whether a version is in a range. A plugin without a version is not in any range. */
export function isInRange(version: string | undefined, range: string | undefined): boolean {
  if (range === undefined) return true;
  return version !== undefined && satisfies(version, range, { includePrerelease: true });
}
