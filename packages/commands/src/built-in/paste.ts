import { messageOf } from '@arenakit/base';
import { blockAt, TICKS_PER_SECOND, type Host, type Minigame, type Position } from '@arenakit/core';
import { Paste } from '@arenakit/core/internal';
import { arg } from '../arguments/arg.js';
import { Argument } from '../arguments/argument.js';
import { nameAmong } from '../arguments/names.js';
import type { Call } from '../call.js';
import type { PluginCommands } from '../plugin-commands.js';
import type { Schematic, SchematicSource } from '../schematic/schematic.js';
import type { Worksite, Worksites } from '../schematic/worksites.js';
import { coordinates } from './checklist.js';

const BLOCKS_PER_TICK = 16_384;
const HEIGHTS = { min: -64, max: 319 };
const MOST_TYPES_SHOWN = 10;

interface Surroundings {
  readonly schematics: SchematicSource;
  readonly worksites: Worksites;
  readonly host: Host;
}

/** Only a name that the source lists is accepted, so no path that a player types reaches it. */
function fileOf(schematics: SchematicSource): Argument<string> {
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

/** As WorldEdit does it: the player stands where its author stood. */
function cornerAround(player: Position, { offset }: Schematic): Position {
  const { x, y, z } = blockAt(player);
  return { x: x + offset.x, y: y + offset.y, z: z + offset.z };
}

/** A slice each tick. False if it had to stop, or if the plugin was unloaded first. */
function runSliced(paste: Paste, mg: Minigame, mayGoOn: () => boolean): Promise<boolean> {
  return new Promise((resolve, reject) => {
    const stopTicking = mg.repeat(1 / TICKS_PER_SECOND, slice);
    const finish = mg.onClose(() => {
      stopTicking();
      resolve(paste.done);
    });
    function slice(): void {
      try {
        const allowed = mayGoOn();
        if (allowed) paste.step(BLOCKS_PER_TICK);
        if (allowed && !paste.done) return;
      } catch (cause) {
        reject(new Error(messageOf(cause), { cause }));
      }
      finish();
    }
    slice();
  });
}

function reportUnknownBlocks({ unknownBlocks = {} }: Schematic, call: Call): void {
  const types = Object.entries(unknownBlocks).map(([type, count]) => `${type} (${count})`);
  if (types.length > MOST_TYPES_SHOWN) types.splice(MOST_TYPES_SHOWN, Infinity, '…');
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

export function addPasteCommand(commands: PluginCommands, around: Surroundings): void {
  const { schematics, worksites, host } = around;

  async function build(paste: Paste, site: Worksite, call: Call): Promise<void> {
    const { min, max } = site.bounds;
    if (min.y < HEIGHTS.min || max.y > HEIGHTS.max) {
      call.refuse('arenakit.paste.too-tall', { from: min.y, to: max.y, ...HEIGHTS });
    }
    const occupant = worksites.occupant(site);
    if (occupant) call.refuse('arenakit.paste.in-use', { arena: occupant.arena.displayName });

    worksites.open.add(site);
    const pasting = runSliced(paste, call.mg, () => !site.disturbed && !worksites.occupant(site));
    if (!paste.done) call.reply('arenakit.paste.begun');
    const complete = await pasting.finally(() => worksites.open.delete(site));
    if (!complete) call.refuse('arenakit.paste.interrupted');
    await host.save();
    call.reply('arenakit.paste.done', { from: coordinates(min), to: coordinates(max) });
  }

  commands.add('arena paste', {
    description: 'arenakit.help.paste',
    permission: 'arena.paste',
    args: { file: fileOf(schematics), corner: arg.position().optional() },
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
