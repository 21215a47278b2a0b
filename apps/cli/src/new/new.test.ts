import { createTestServer } from 'arenakit/testing';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { temporaryFolder } from '@arenakit/test-support/temporary-folder';
import { runDemo } from '../demo/demo.js';
import { createProject, gameNameFor } from './new.js';
import { runningSdk, specOf } from './sdk.js';

let printed;
beforeEach(() => {
  printed = [];
  vi.spyOn(console, 'log').mockImplementation((line) => printed.push(line));
});

function make(options = {}) {
  const folder = join(temporaryFolder(), 'sky-wars');
  createProject(folder, { host: 'java', ...options });
  return { folder, ...JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) };
}

describe('a new project', () => {
  it('has a game that bots play to a winner', async () => {
    const game = await import(join(make().folder, 'src/game.ts'));
    expect((await createTestServer({ plugins: [game.default] })).logs).toEqual([]);
    await runDemo(game, { seed: 1 });
    expect(printed.join('\n')).toMatch(/Made SkyWars.*Winner: /s);
  });

  it('can be packed if it is for Bedrock', () => {
    expect(make().scripts.pack).toBeUndefined();
    expect(make({ host: 'bedrock' }).scripts.pack).toContain('--out skywars.mcpack');
  });

  it('can get the files for Docker and systemd, at once or later', () => {
    const { folder } = make();
    expect(readdirSync(folder)).not.toContain('Dockerfile');
    createProject(folder, { host: 'java', deploy: true });
    expect(() => createProject(folder, { host: 'java', deploy: true })).toThrow('has Dockerfile');
    const manual = readFileSync(join(runningSdk().folder, 'docs/deployment.md'), 'utf8');
    for (const place of [folder, make({ deploy: true }).folder]) {
      for (const file of ['Dockerfile', 'skywars.service']) {
        const text = readFileSync(join(place, file), 'utf8');
        expect(text).toContain(`node_modules/arenakit/${runningSdk().manifest.bin.arenakit}`);
        expect(manual).toContain(text);
      }
    }
  });

  it('replaces no file, and then writes none', () => {
    const folder = temporaryFolder();
    writeFileSync(join(folder, 'README.md'), 'mine');
    expect(() => createProject(folder, { host: 'java' })).toThrow('already has README.md');
    expect(() => createProject(join(folder, 'README.md'), { host: 'java' })).toThrow('is a file');
    expect(readdirSync(folder)).toEqual(['README.md']);
  });

  it.each([
    ["it's `${mine}`", 'ItSMine'],
    ['höchste étoile', 'HochsteEtoile'],
    ['游戏', 'Brawl'],
    ['arenakit', 'Brawl'],
  ])('in a folder named %s is called %s', (folder, name) => {
    expect(gameNameFor(folder)).toBe(name);
  });
});

describe("a new project's SDK", () => {
  it('is the checkout that made it, or the one that --sdk names', () => {
    expect(make().dependencies.arenakit).toBe(`file:${runningSdk().folder}`);
    expect(make({ sdk: 'a.tgz' }).dependencies.arenakit).toBe(`file:${resolve('a.tgz')}`);
    expect(make({ sdk: '^2.0.0' }).dependencies.arenakit).toBe('^2.0.0');
  });

  it.each([
    ['^0.1.0', () => '^0.1.0'],
    ['git+file:///repo#abc', () => 'git+file:///repo#abc'],
    ['file:../kit.tgz', (project) => `file:${resolve(project, '../kit.tgz')}`],
    [undefined, (project) => `file:${project}/node_modules/arenakit`],
  ])('comes from where one installed as %s did', (arenakit, expected) => {
    const project = temporaryFolder();
    const installed = join(project, 'node_modules/arenakit');
    mkdirSync(installed, { recursive: true });
    writeFileSync(join(project, 'package.json'), JSON.stringify({ devDependencies: { arenakit } }));
    expect(specOf(installed)).toBe(expected(project));
  });
});
