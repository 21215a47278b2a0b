import { existsSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { deploymentFilesOf } from './deployment.js';
import { portableSpec, runningSdk, specOf } from './sdk.js';
import { filesOf, type Project } from './template.js';

export interface NewOptions {
  readonly host: Project['host'];
  readonly sdk?: string;
  /** Also writes a Dockerfile and a systemd unit. A project that exists gets only those. */
  readonly deploy?: boolean;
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

/** If any of the files exists already, it writes nothing. */
function writeNewFiles(folder: string, files: Record<string, string>, advice: string): void {
  const taken = Object.keys(files).filter((file) => existsSync(join(folder, file)));
  if (taken.length > 0) throw new Error(`${folder} already has ${taken.join(', ')}. ${advice}`);
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), text, { flag: 'wx' });
  }
}

/** Runs `arenakit new`. */
export function createProject(path: string, { host, sdk, deploy }: NewOptions): void {
  const folder = resolve(path);
  if (statSync(folder, { throwIfNoEntry: false })?.isDirectory() === false) {
    throw new Error(`${folder} is a file, so no project can be made there.`);
  }
  const game = gameNameFor(folder);
  const deployment = deploy ? deploymentFilesOf(game) : {};
  const written = `Wrote ${Object.keys(deployment).join(', ')}, which run src/game.ts. Read node_modules/arenakit/docs/deployment.md before you use them.`;
  if (deploy && existsSync(join(folder, 'package.json'))) {
    writeNewFiles(folder, deployment, 'Move them away first.');
    return console.log(written);
  }
  const running = runningSdk();
  const files = filesOf({
    game,
    host,
    sdk: sdk === undefined ? specOf(running.folder) : portableSpec(sdk, '.'),
    versions: running.manifest.devDependencies ?? {},
  });
  writeNewFiles(folder, { ...files, ...deployment }, 'Choose a new folder.');
  if (deploy) console.log(written);
  const relativePath = relative('.', folder);
  const enter = relativePath
    ? [`cd ${/^[\w./-]+$/.test(relativePath) ? relativePath : JSON.stringify(relativePath)}`]
    : [];
  console.log(
    [`Made ${game} in ${folder}. Next:\n`, ...enter, 'npm install', 'npm start'].join('\n  '),
  );
}
