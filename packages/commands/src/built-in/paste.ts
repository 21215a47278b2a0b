import { messageOf } from '@arenakit/base';
import { blockAt, TICKS_PER_SECOND, type Host, type Minigame, type Position } from '@arenakit/core';
import { isGameMap, MapPaste, Paste } from '@arenakit/core/internal';
import { arg } from '../arguments/arg.js';
import type { Call } from '../call.js';
import { fileArgument } from '../map/file-argument.js';
import { assertWithinHeights } from '../map/heights.js';
import type { MapSource, OfferedMap } from '../map/source.js';
import type { PluginCommands } from '../plugin-commands.js';
import type { Schematic, SchematicSource } from '../schematic/schematic.js';
import type { PasteArea, ActivePastes } from '../schematic/active-pastes.js';
import { coordinates } from './checklist.js';

const BLOCKS_PER_TICK = 16_384;
const MAX_TYPES_SHOWN = 10;

interface PasteContext {
  readonly schematics: SchematicSource | undefined;
  readonly maps: MapSource | undefined;
  readonly activePastes: ActivePastes;
  readonly host: Host;
}

/** Returns the offset to a map's lowest block from its author, or from the spawn of a world. */
function offsetOfMap({ bounds: { min }, box, offset, spawn }: OfferedMap): Position {
  const author =
    box && offset
      ? { x: box.min.x - offset.x, y: box.min.y - offset.y, z: box.min.z - offset.z }
      : blockAt(spawn ?? min);
  return { x: min.x - author.x, y: min.y - author.y, z: min.z - author.z };
}

/**
 * Returns the corner that puts the player where the schematic's author stood, as WorldEdit does.
 */
function cornerAround(player: Position, source: Schematic | OfferedMap): Position {
  const offset = isGameMap(source) ? offsetOfMap(source) : source.offset;
  const { x, y, z } = blockAt(player);
  return { x: x + offset.x, y: y + offset.y, z: z + offset.z };
}

/**
 * Pastes one part in each tick. Resolves with false if the paste had to stop, or if the plugin was
 * unloaded before it finished.
 */
function runOverTicks(
  paste: Paste | MapPaste,
  mg: Minigame,
  canContinue: () => boolean,
): Promise<boolean> {
  return new Promise((resolve, reject) => {
    const stopTicking = mg.repeat(1 / TICKS_PER_SECOND, pasteNextPart);
    const finish = mg.onClose(() => {
      stopTicking();
      resolve(paste.done);
    });
    function pasteNextPart(): void {
      try {
        const allowed = canContinue();
        if (allowed) paste.step(BLOCKS_PER_TICK);
        if (allowed && !paste.done) return;
      } catch (cause) {
        reject(new Error(messageOf(cause), { cause }));
      }
      finish();
    }
    pasteNextPart();
  });
}

function reportUnknownBlocks({ unknownBlocks = {} }: Schematic, call: Call): void {
  const types = Object.entries(unknownBlocks).map(([type, count]) => `${type} (${count})`);
  if (types.length > MAX_TYPES_SHOWN) types.splice(MAX_TYPES_SHOWN, Infinity, '…');
  if (types.length > 0) call.reply('arenakit.paste.lacking', { blocks: types.join(', ') });
}

/** Adds an `arena paste` command that only tells the admin that this server has no maps. */
export function addPasteCommandWithoutMaps(commands: PluginCommands): void {
  commands.add('arena paste', {
    description: 'arenakit.help.paste',
    permission: 'arena.paste',
    args: { file: arg.rest().optional() },
    run: ({ refuse }) => refuse('arenakit.paste.none'),
  });
}

export function addPasteCommand(commands: PluginCommands, context: PasteContext): void {
  const { schematics, maps, activePastes, host } = context;
  const names = (): string[] => [
    ...new Set([schematics, maps].flatMap((one) => one?.names() ?? [])),
  ];

  /** If a schematic and a map have the same name, the schematic is used. */
  async function load(name: string, call: Call): Promise<Schematic | OfferedMap> {
    const source = schematics?.names().includes(name) ? schematics : maps;
    const loaded = await source?.load(name).catch((error: unknown) => {
      return call.refuse('arenakit.paste.unreadable', { fault: messageOf(error) });
    });
    return loaded ?? call.refuse('arenakit.paste.none');
  }

  async function build(paste: Paste | MapPaste, area: PasteArea, call: Call): Promise<void> {
    const { min, max } = area.bounds;
    assertWithinHeights(area.bounds, call);
    const roundUsing = activePastes.roundUsing(area);
    if (roundUsing) call.refuse('arenakit.paste.in-use', { arena: roundUsing.arena.displayName });

    activePastes.open.add(area);
    const pasting = runOverTicks(
      paste,
      call.mg,
      () => !area.overwritten && !activePastes.roundUsing(area),
    );
    if (!paste.done) call.reply('arenakit.paste.begun');
    const complete = await pasting.finally(() => activePastes.open.delete(area));
    if (!complete) call.refuse('arenakit.paste.interrupted');
    await host.save();
    call.reply('arenakit.paste.done', { from: coordinates(min), to: coordinates(max) });
  }

  commands.add('arena paste', {
    description: 'arenakit.help.paste',
    permission: 'arena.paste',
    args: { file: fileArgument(names, 'arenakit.paste'), corner: arg.position().optional() },
    async run(call) {
      const { file, corner } = call.args;
      const here = call.player?.location ?? host.spawn;
      if (!corner && !call.player) call.refuse('arenakit.command.needs-position');
      const source = await load(file, call);
      const world = call.mg.world(here.world);
      const at = corner ?? cornerAround(here, source);
      const paste = isGameMap(source)
        ? new MapPaste(world, source, at)
        : new Paste(world, source, at);
      await build(paste, { world: world.name, bounds: paste.bounds }, call);
      if (!isGameMap(source)) return reportUnknownBlocks(source, call);
      for (const warning of source.warnings ?? [])
        call.reply('arenakit.import.warning', { warning });
    },
  });
}
