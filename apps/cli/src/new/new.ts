import { existsSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { portableSpec, runningSdk, specOf } from './sdk.js';
import { filesOf, type Project } from './template.js';

export interface NewOptions {
  readonly host: Project['host'];
  readonly sdk?: string;
}

const MAX_NAME_LENGTH = 32;

/** Turns `sky-wars` into `SkyWars`. The name is also used for a command and an npm package. */
export function gameNameFor(folder: string): string {
  const plain = basename(folder).normalize('NFD').replace(/\p{M}/gu, '');
  const words = plain.match(/[a-z\d]+/gi) ?? [];
  const name = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
  // The server's own commands are a plugin named arenakit.
  return /^(arenakit)?$/i.test(name) ? 'Brawl' : name.slice(0, MAX_NAME_LENGTH);
}

/** Runs `arenakit new`. If any of the project's files exists already, it writes nothing. */
export function createProject(path: string, { host, sdk }: NewOptions): void {
  const folder = resolve(path);
  if (statSync(folder, { throwIfNoEntry: false })?.isDirectory() === false) {
    throw new Error(`${folder} is a file, so no project can be made there.`);
  }
  const running = runningSdk();
  const game = gameNameFor(folder);
  const files = filesOf({
    game,
    host,
    sdk: sdk === undefined ? specOf(running.folder) : portableSpec(sdk, '.'),
    versions: running.manifest.devDependencies ?? {},
  });
  const taken = Object.keys(files).filter((file) => existsSync(join(folder, file)));
  if (taken.length > 0) {
    throw new Error(`${folder} already has ${taken.join(', ')}. Choose a new folder.`);
  }
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), text, { flag: 'wx' });
  }
  const relativePath = relative('.', folder);
  const enter = relativePath
    ? [`cd ${/^[\w./-]+$/.test(relativePath) ? relativePath : JSON.stringify(relativePath)}`]
    : [];
  console.log(
    [`Made ${game} in ${folder}. Next:\n`, ...enter, 'npm install', 'npm start'].join('\n  '),
  );
}
