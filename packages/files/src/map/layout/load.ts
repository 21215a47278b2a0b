import { clauseOf } from '@arenakit/base';
import type { MapLayout } from '@arenakit/commands';
import type { Spot } from '@arenakit/core';
import { pathOf, readFileOfMap } from '../file-tree.js';
import { MEBIBYTE } from '../limits.js';
import { MOST_SPAWNS } from './coordinates.js';
import { readPgmLayout } from './pgm.js';
import { readWarzoneLayout } from './warzone.js';
import { SPECTATORS, type WrittenLayout } from './written-layout.js';

const LONGEST_TEXT = 64;
const READERS = { 'map.xml': readPgmLayout, 'map.json': readWarzoneLayout };

/** These names come from a download, and are shown in chat and in a terminal. */
const cleaned = (text: string): string => text.slice(0, LONGEST_TEXT).replace(/[\p{Cc}§]/gu, '?');

/** Sorts the spawns by team. Old files name a team by its name or its colour, in any case. */
function sortSpawns(written: WrittenLayout, file: string): MapLayout {
  const teams = written.teams
    .slice(0, MOST_SPAWNS)
    .map((team) => ({ ...team, spawns: [] as Spot[] }));
  const spawns: Spot[] = [];
  let spectatorSpawn: Spot | undefined;
  let kept = 0;
  let unclear = 0;
  for (const { team: wanted, spots } of written.spawns.slice(0, MOST_SPAWNS)) {
    const matches = (name: string | undefined): boolean =>
      name !== undefined && name.toLowerCase() === wanted?.toLowerCase();
    if (matches(SPECTATORS) || matches('observers')) {
      spectatorSpawn ??= spots[0];
      continue;
    }
    const team =
      teams.find(({ id }) => matches(id)) ??
      teams.find(({ name, color }) => [name, name?.split(' ')[0], color].some(matches));
    (team?.spawns ?? spawns).push(...spots.slice(0, Math.max(0, MOST_SPAWNS - kept)));
    kept += spots.length;
    if (spots.length === 0) unclear++;
  }

  const warnings: string[] = [];
  if (unclear > 0) warnings.push(`${file} has spawns whose place could not be read (${unclear}).`);
  if (Math.max(kept, written.spawns.length) > MOST_SPAWNS) {
    warnings.push(`${file} has over ${MOST_SPAWNS} spawns. The rest were left out.`);
  }
  return {
    teams: teams.map(({ id, color, spawns: own }) => ({
      id: cleaned(id),
      color: color && cleaned(color),
      spawns: own,
    })),
    spawns,
    spectatorSpawn,
    warnings,
  };
}

/**
 * Reads the teams and spawns from the `map.xml` or `map.json` in a world's folder or zip. Without
 * such a file, the lists are empty. A file that cannot be read causes a warning, and not an error.
 *
 * @example
 * ```ts
 * import { loadMapLayout } from 'arenakit/files';
 *
 * const { teams } = await loadMapLayout('maps/castle.zip');
 * for (const { id, spawns } of teams) console.log(`${id} has ${spawns.length} spawns.`);
 * ```
 */
export async function loadMapLayout(path: string | URL): Promise<MapLayout> {
  const warnings: string[] = [];
  for (const [file, read] of Object.entries(READERS)) {
    try {
      const bytes = await readFileOfMap(pathOf(path), file);
      if (!bytes) continue;
      if (bytes.length > MEBIBYTE) throw new Error('it is over 1 MiB');
      const layout = sortSpawns(read(decode(bytes)), file);
      return { ...layout, warnings: [...warnings, ...layout.warnings] };
    } catch (error) {
      const fault = clauseOf(error)
        .slice(0, 200)
        .replace(/[\p{Cc}§]/gu, ' ');
      warnings.push(`No spawns were read from ${file}: ${fault}.`);
    }
  }
  return { teams: [], spawns: [], warnings };
}

/** Windows editors may write UTF-16, or a mark before the text. The decoder removes the mark. */
function decode(bytes: Buffer): string {
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  return new TextDecoder(encoding).decode(bytes);
}
