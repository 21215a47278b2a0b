import { idOf, messageOf, readName } from '@arenakit/base';
import { InvalidArgumentError, type Arena, type Minigame } from '@arenakit/core';
import { templateBounds } from '@arenakit/core/internal';
import { definedTeams } from '@arenakit/match/internal';
import { quote } from '../arguments/reader.js';
import type { Call } from '../call.js';
import { fileArgument } from '../map/file-argument.js';
import { guessSpawn } from '../map/guess-spawn.js';
import { assertWithinHeights } from '../map/heights.js';
import type { MapSource, OfferedMap } from '../map/source.js';
import { planSpawns, type SpawnPlan } from '../map/spawn-plan.js';
import type { PluginCommands } from '../plugin-commands.js';
import { newName, type ReportProgress } from './arenas.js';
import { coordinates } from './checklist.js';
import { GUESSED_SPAWN } from './spawn-edits.js';
import type { Visit } from './visit.js';

const SECONDS_BETWEEN_REPORTS = 2;
/** The share of an import that is spent on reading the file. The rest is spent on storing it. */
const READING = 0.7;

interface ImportContext {
  readonly maps: MapSource | undefined;
  readonly visit: Visit;
  readonly reportProgress: ReportProgress;
}

interface ImportResult {
  readonly arena: Arena;
  readonly map: OfferedMap;
  readonly plan: SpawnPlan;
}

async function storeMap(
  mg: Minigame,
  name: string,
  map: OfferedMap,
  onProgress: (fraction: number) => void,
): Promise<ImportResult> {
  const plan = planSpawns(map.layout, templateBounds(map), mg.use(definedTeams).all);
  const [first = guessSpawn(map, [map.layout?.spectatorSpawn, map.spawn]), ...others] = plan.spawns;
  const factory = await mg.createTemplate(name, map, first, { onProgress });
  for (const spawn of others) factory.addSpawn(spawn);
  if (plan.teamSpawns) factory.setData('teamSpawns', plan.teamSpawns);
  if (plan.spawns.length === 0) factory.setData(GUESSED_SPAWN, true);
  return { arena: mg.requireArena(name), map, plan };
}

async function importMap(
  maps: MapSource,
  { file, name }: { file: string; name: string },
  call: Call,
): Promise<ImportResult> {
  const { mg, reply, refuse } = call;
  const fail = (error: unknown): never =>
    refuse('arenakit.import.failed', { fault: messageOf(error) });
  let done = 0;
  const report = (): void =>
    reply('arenakit.import.progress', { map: file, percent: Math.floor(done * 100) });
  report();
  const stopReporting = mg.repeat(SECONDS_BETWEEN_REPORTS, report);
  try {
    const onProgress = (read: number): unknown => (done = read * READING);
    const map = await maps.load(file, { onProgress }).catch(fail);
    assertWithinHeights(map.bounds, call);
    const onStored = (stored: number): unknown => (done = READING + stored * (1 - READING));
    return await storeMap(mg, name, map, onStored).catch(fail);
  } finally {
    stopReporting();
  }
}

function reportResult({ arena, map, plan }: ImportResult, root: string, { reply }: Call): void {
  reply('arenakit.import.done', {
    arena: arena.displayName,
    blocks: map.blockCount,
    from: coordinates(map.bounds.min),
    to: coordinates(map.bounds.max),
  });
  for (const warning of [...(map.warnings ?? []), ...(map.layout?.warnings ?? [])]) {
    reply('arenakit.import.warning', { warning });
  }
  if (plan.outside > 0) reply('arenakit.import.outside', { number: plan.outside });
  if (plan.spawns.length > 0) reply('arenakit.import.spawns', { number: plan.spawns.length });
  else reply('arenakit.import.no-spawns', { command: `/${root} arena spawn ${quote(arena.id)}` });
  for (const [team, other] of plan.pairs) reply('arenakit.import.team', { team, other });
}

/** A file's name may be longer than an arena's, or have characters that an arena's cannot have. */
function arenaNameOf(file: string, { refuse }: Call): string {
  try {
    return readName(file, 'The name');
  } catch (error) {
    if (error instanceof InvalidArgumentError) return refuse('arenakit.import.bad-name');
    throw error;
  }
}

/** Adds `arena import`, which makes a stored template from a map. */
export function addImportCommand(commands: PluginCommands, context: ImportContext): void {
  const { maps, visit, reportProgress } = context;
  const importing = new Set<string>();

  commands.add('arena import', {
    description: 'arenakit.help.import',
    permission: 'arena.import',
    args: {
      map: fileArgument(() => maps?.names() ?? [], 'arenakit.import'),
      name: newName.optional(),
    },
    async run(call) {
      const { mg, player, args } = call;
      if (!maps) return call.refuse('arenakit.import.none');
      const name = args.name ?? arenaNameOf(args.map, call);
      const id = idOf(name);
      if (mg.getArena(id) || importing.has(id))
        call.refuse('arenakit.import.exists', { arena: name });
      importing.add(id);
      const result = await importMap(maps, { file: args.map, name }, call).finally(() =>
        importing.delete(id),
      );
      reportResult(result, commands.name, call);
      if (player && visit(player, result.arena)) {
        const command = `/${commands.name} arena visit`;
        call.reply('arenakit.visit.arrived', { arena: name, command });
      }
      reportProgress(call, id);
    },
  });
}
