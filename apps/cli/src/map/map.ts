import { clauseOf } from '@arenakit/base';
import type { MapLayout } from '@arenakit/commands';
import { blockType, type GameMap, type Position } from '@arenakit/core';
import { withoutNamespace } from '@arenakit/core/internal';
import { loadMap, loadMapLayout, type LoadedMap } from '@arenakit/files';
import { writeFile } from 'node:fs/promises';
import { drawMap } from './picture.js';

const MOST_TYPES = 5;
const KINDS_OF_DATA = {
  lines: 'signs',
  head: 'heads with a skin',
  patterns: 'banners with patterns',
  items: 'containers',
};

export interface MapOptions {
  readonly png?: string;
}

const amount = (number: number): string => number.toLocaleString('en-US');
const place = ({ x, y, z }: Position): string => `${x} ${y} ${z}`;

function listLargest(counts: ReadonlyMap<string, number>): string {
  const largest = [...counts].sort(([, a], [, b]) => b - a).slice(0, MOST_TYPES);
  return largest.map(([name, count]) => `${name} (${amount(count)})`).join(', ');
}

function countBlocks({ sections }: GameMap): Record<'types' | 'data', Map<string, number>> {
  const types = new Map<string, number>();
  const data = new Map<string, number>();
  for (const { palette, blocks } of sections) {
    const uses = new Uint16Array(palette.length);
    for (let at = 0; at < blocks.length; at++) {
      const index = blocks[at] ?? 0;
      uses[index] = (uses[index] ?? 0) + 1;
    }
    for (const [index, block] of palette.entries()) {
      const count = uses[index] ?? 0;
      if (index === 0 || count === 0) continue;
      const type = withoutNamespace(blockType(block));
      types.set(type, (types.get(type) ?? 0) + count);
      for (const [key, kind] of Object.entries(KINDS_OF_DATA)) {
        if (block.data?.[key] !== undefined) data.set(kind, (data.get(kind) ?? 0) + count);
      }
    }
  }
  return { types, data };
}

function summaryOf(map: LoadedMap, layout: MapLayout): string[] {
  const { min, max } = map.bounds;
  const { types, data } = countBlocks(map);
  const rows: [label: string, value: string | undefined][] = [
    ['Format', map.format],
    ['Bounds', `${place(min)} to ${place(max)}`],
    ['Size', `${max.x - min.x + 1} × ${max.y - min.y + 1} × ${max.z - min.z + 1}`],
    ['Blocks', amount(map.blockCount)],
    ['Most used', listLargest(types)],
    ['With data', listLargest(data)],
    ['World spawn', map.spawn && place(map.spawn)],
    ['Spawns', layout.spawns.map(place).join(', ')],
    ...layout.teams.map(({ id, spawns }): [string, string] => [
      'Team',
      `${id}: ${spawns.map(place).join(', ') || 'no spawns'}`,
    ]),
  ];
  return rows.filter(([, value]) => value).map(([label, value]) => label.padEnd(13) + value);
}

/** Runs `arenakit map`. */
export async function runMap(path: string, { png: out }: MapOptions): Promise<void> {
  if (out !== undefined && !/\.png$/i.test(out)) {
    throw new Error(`The picture's name must end in .png, and ${out} does not.`);
  }
  const map = await loadMap(path);
  const layout = await loadMapLayout(path);
  for (const line of summaryOf(map, layout)) console.log(line);
  for (const warning of [...map.warnings, ...layout.warnings]) console.error(`warning: ${warning}`);
  if (out === undefined) return;
  const { png, width, height } = drawMap(map);
  await writeFile(out, png).catch((cause: unknown) => {
    throw new Error(`Cannot write ${out}: ${clauseOf(cause)}.`, { cause });
  });
  console.log(`Wrote ${out}, ${width} × ${height} pixels. North is at the top.`);
}
