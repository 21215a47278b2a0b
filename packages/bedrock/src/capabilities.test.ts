import type { Host } from '@arenakit/core';
import { createHeadlessHost } from 'arenakit/headless';
import { hostConformance } from 'arenakit/testing';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { BedrockHost } from './host.js';
import { openGame } from './addon.fixture.js';

const page = readFileSync(new URL('../../../docs/hosts.md', import.meta.url), 'utf8');
const rows = /^\| Capability .*\n.*\n((?:\|.*\n)+)/m.exec(page)![1]!.trim().split('\n');

function documented(column: number): string[] {
  return rows
    .map((row) => row.split('|').map((cell) => cell.trim()))
    .filter((cells) => cells[column]!.startsWith('Yes'))
    .flatMap((cells) => cells[1]!.replaceAll('`', '').split(', '))
    .sort();
}

const declared = ({ capabilities, temporaryWorlds }: Host): string[] =>
  [...capabilities, ...(temporaryWorlds ? ['temporaryWorlds'] : [])].sort();

it("the docs' table of capabilities says what each host declares", async () => {
  const game = openGame();
  await game.load();
  expect(documented(3)).toEqual(declared(await createHeadlessHost()));
  expect(documented(4)).toEqual(declared(new BedrockHost({ ...game.api, namespace: 'test' })));
});

it('every capability that a host declares has a conformance check', async () => {
  const game = openGame();
  await game.load();
  const checked = new Set(hostConformance.map(({ needs }) => needs));
  const hosts = [await createHeadlessHost(), new BedrockHost({ ...game.api, namespace: 'test' })];
  const unchecked = hosts.flatMap(({ name, capabilities }) =>
    [...capabilities].filter((one) => !checked.has(one)).map((one) => `${name}: ${one}`),
  );
  expect(unchecked).toEqual([]);
});
