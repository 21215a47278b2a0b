import { messageOf } from '@arenakit/base';
import { blockAt, TICKS_PER_SECOND, type Host, type Minigame, type Position } from '@arenakit/core';
import { Paste } from '@arenakit/core/internal';
import { arg } from '../arguments/arg.js';
import { Argument } from '../arguments/argument.js';
import { nameAmong } from '../arguments/names.js';
import type { Call } from '../call.js';
import type { PluginCommands } from '../plugin-commands.js';
import type { Schematic, SchematicSource } from '../schematic/schematic.js';
import type { PasteArea, ActivePastes } from '../schematic/active-pastes.js';
import { coordinates } from './checklist.js';

const BLOCKS_PER_TICK = 16_384;
const HEIGHTS = { min: -64, max: 319 };
const MAX_TYPES_SHOWN = 10;

interface PasteContext {
  readonly schematics: SchematicSource;
  readonly activePastes: ActivePastes;
  readonly host: Host;
}

/** Accepts only the names that the source lists, so a path that a player types never reaches it. */
function fileArgument(schematics: SchematicSource): Argument<string> {
  const all = (): readonly string[] => schematics.names();
  const syntax = nameAmong({
    all,
    find(typed) {
      const stem = typed.replace(/\.schem$/i, '');
      const alike = all().filter((name) => name.toLowerCase() === stem.toLowerCase());
      return alike.find((name) => name === stem) ?? alike[0];
    },
    unknown: 'arenakit.paste.unknown',
  });
  return new Argument({
    suggest: all,
    read: (reader, call) =>
      all().length > 0 ? syntax.read(reader, call) : call.refuse('arenakit.paste.none'),
  });
}

/**
 * Returns the corner that puts the player where the schematic's author stood, as WorldEdit does.
 */
function cornerAround(player: Position, { offset }: Schematic): Position {
  const { x, y, z } = blockAt(player);
  return { x: x + offset.x, y: y + offset.y, z: z + offset.z };
}

/**
 * Pastes one part in each tick. Resolves with false if the paste had to stop, or if the plugin was
 * unloaded before it finished.
 */
function runOverTicks(paste: Paste, mg: Minigame, canContinue: () => boolean): Promise<boolean> {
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
  const { schematics, activePastes, host } = context;

  async function build(paste: Paste, area: PasteArea, call: Call): Promise<void> {
    const { min, max } = area.bounds;
    if (min.y < HEIGHTS.min || max.y > HEIGHTS.max) {
      call.refuse('arenakit.paste.too-tall', { from: min.y, to: max.y, ...HEIGHTS });
    }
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
    args: { file: fileArgument(schematics), corner: arg.position().optional() },
    async run(call) {
      const { file, corner } = call.args;
      const here = call.player?.location ?? host.spawn;
      if (!corner && !call.player) call.refuse('arenakit.command.needs-position');
      const schematic = await schematics.load(file).catch((error: unknown) => {
        return call.refuse('arenakit.paste.unreadable', { fault: messageOf(error) });
      });
      const world = call.mg.world(here.world);
      const paste = new Paste(world, schematic, corner ?? cornerAround(here, schematic));
      await build(paste, { world: world.name, bounds: paste.bounds }, call);
      reportUnknownBlocks(schematic, call);
    },
  });
}
