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

/** The package that this code is running from: a checkout, or an installed copy. */
export function runningSdk(): Sdk {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (manifestIn(folder).name !== 'arenakit' && folder !== dirname(folder)) {
    folder = dirname(folder);
  }
  return { folder, manifest: manifestIn(folder) };
}

/** A path is made absolute, since the new project is somewhere else. All else stays as it is. */
export function portableSpec(spec: string, base: string): string {
  if (spec.startsWith('file://')) return spec;
  const isPath = /^(file:|\.{1,2}($|[\\/])|[\\/]|\w:[\\/])|^[^:]+\.(tgz|tar\.gz)$/.test(spec);
  return isPath ? `file:${resolve(base, spec.replace(/^file:/, ''))}` : spec;
}

/** What a package.json must say to get the SDK from where this one came from. */
export function specOf(folder: string): string {
  if (basename(dirname(folder)) !== 'node_modules') return `file:${folder}`;
  const project = dirname(dirname(folder));
  const { dependencies, devDependencies } = manifestIn(project);
  const asked = dependencies?.arenakit ?? devDependencies?.arenakit;
  // A global install records no source, so the installed copy has to stand for it.
  return asked === undefined ? `file:${folder}` : portableSpec(asked, project);
}
