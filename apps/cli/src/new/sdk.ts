import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

interface Manifest {
  readonly name?: string;
  readonly version?: string;
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly devDependencies?: Readonly<Record<string, string>>;
}

export interface Sdk {
  readonly folder: string;
  readonly manifest: Manifest;
}

function manifestIn(folder: string): Manifest {
  const file = join(folder, 'package.json');
  if (!existsSync(file)) return {};
  return JSON.parse(readFileSync(file, 'utf8').replace(/^\ufeff/, '')) as Manifest;
}

/** Finds the package that this code runs from, which is a checkout or an installed copy. */
export function runningSdk(): Sdk {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (manifestIn(folder).name !== 'arenakit' && folder !== dirname(folder)) {
    folder = dirname(folder);
  }
  return { folder, manifest: manifestIn(folder) };
}

/**
 * Makes a path absolute, because the new project is in another folder. Other specs stay the same.
 */
export function portableSpec(spec: string, base: string): string {
  if (spec.startsWith('file://')) return spec;
  const isPath = /^(file:|\.{1,2}($|[\\/])|[\\/]|\w:[\\/])|^[^:]+\.(tgz|tar\.gz)$/.test(spec);
  return isPath ? `file:${resolve(base, spec.replace(/^file:/, ''))}` : spec;
}

/** Returns the dependency spec that installs the SDK from the same source as this copy. */
export function specOf(folder: string): string {
  if (basename(dirname(folder)) !== 'node_modules') return `file:${folder}`;
  const project = dirname(dirname(folder));
  const { dependencies, devDependencies } = manifestIn(project);
  const asked = dependencies?.arenakit ?? devDependencies?.arenakit;
  // A global install does not record its source, so the installed copy is used as the source.
  return asked === undefined ? `file:${folder}` : portableSpec(asked, project);
}
