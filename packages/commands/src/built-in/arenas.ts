import { readName } from '@arenakit/base';
import {
  contains,
  InvalidArgumentError,
  type Arena,
  type Minigame,
  type Position,
} from '@arenakit/core';
import { arg } from '../arguments/arg.js';
import { Argument } from '../arguments/argument.js';
import type { Call } from '../call.js';
import type { PluginCommands } from '../plugin-commands.js';
import { checklist, coordinates, isPlayable, type Corner } from './checklist.js';
import { addSpawn, removeSpawn, teamWithOnlySpawn } from './spawn-edits.js';

/** Tells the sender what an arena still needs. */
export type ReportProgress = (call: Call, arena: string) => void;

export const newName = new Argument<string>({
  endsLine: true,
  read(reader, { refuse }) {
    const typed = reader.atQuote ? reader.phrase() : reader.rest().replace(/\s+/g, ' ');
    try {
      return readName(typed, 'The name');
    } catch (error) {
      if (error instanceof InvalidArgumentError) return refuse('arenakit.arena.bad-name');
      throw error;
    }
  },
});

function assertSameWorld({ player, refuse }: Call, { world }: Arena): void {
  if (player && player.location.world !== world) refuse('arenakit.arena.other-world', { world });
}

/** Adds the commands that set up an arena. Each one ends by listing what the arena still needs. */
export function addArenaCommands(commands: PluginCommands, mg: Minigame): ReportProgress {
  // A first corner waits here until the second is known. With only one corner, the arena could not
  // be played.
  const pendingCorners = new Map<string, { corner: Corner; position: Position }>();
  mg.on('arena:deleted', ({ arena }) => pendingCorners.delete(arena.id));

  function reportProgress({ reply }: Call, name: string): void {
    const arena = mg.requireArena(name);
    const progress = { root: commands.name, pendingCorner: pendingCorners.get(arena.id)?.corner };
    const todos = [...checklist(mg, arena, progress)];
    const verdict = todos.length === 0 ? 'ready' : isPlayable(arena) ? 'unfinished' : 'unplayable';
    reply(`arenakit.arena.${verdict}`, { arena: arena.displayName });
    for (const [key, values] of todos) reply(`arenakit.todo.${key}`, values);
  }

  function setCorner({ id, bounds }: Arena, corner: Corner, position: Position): void {
    const pending = pendingCorners.get(id);
    const other = pending?.corner === corner ? undefined : pending;
    if (!bounds && !other) return void pendingCorners.set(id, { corner, position });
    pendingCorners.delete(id);
    const factory = mg.getArenaFactory(id);
    for (const given of [...(other ? [other] : []), { corner, position }]) {
      if (given.corner === '1') factory.setMinBound(given.position);
      else factory.setMaxBound(given.position);
    }
  }

  commands.add('arena create', {
    description: 'arenakit.help.create',
    permission: 'arena.create',
    playerOnly: true,
    args: { name: newName },
    run(call) {
      const { name } = call.args;
      if (mg.getArena(name)) call.refuse('arenakit.arena.exists', { arena: name });
      mg.createArena(name, call.player.location);
      call.reply('arenakit.arena.created', { arena: name });
      reportProgress(call, name);
    },
  });

  commands.add('arena delete', {
    description: 'arenakit.help.delete',
    permission: 'arena.delete',
    args: { arena: arg.arena() },
    run({ args: { arena }, reply }) {
      mg.deleteArena(arena);
      reply('arenakit.arena.deleted', { arena: arena.displayName });
    },
  });

  commands.add('arena info', {
    description: 'arenakit.help.info',
    permission: 'arena.info',
    args: { arena: arg.arena() },
    run(call) {
      const { id, spawns, bounds } = call.args.arena;
      for (const [index, spawn] of spawns.entries()) {
        call.reply('arenakit.arena.spawn', { number: index + 1, at: coordinates(spawn) });
      }
      if (bounds) {
        const corners = { from: coordinates(bounds.min), to: coordinates(bounds.max) };
        call.reply('arenakit.arena.bounds', corners);
      }
      reportProgress(call, id);
    },
  });

  commands.add('arena spawn', {
    description: 'arenakit.help.spawn',
    permission: 'arena.spawn',
    playerOnly: true,
    args: { arena: arg.arena() },
    run(call) {
      const { arena } = call.args;
      const { location } = call.player;
      assertSameWorld(call, arena);
      if (arena.bounds && !contains(arena.bounds, location)) call.refuse('arenakit.arena.outside');
      const { number, team } = addSpawn(mg, arena, location);
      call.reply('arenakit.arena.spawn', { number, at: coordinates(location) });
      if (team !== undefined) call.reply('arenakit.arena.team-spawn', { team });
      reportProgress(call, arena.id);
    },
  });

  commands.add('arena spawn remove', {
    description: 'arenakit.help.spawn-remove',
    permission: 'arena.spawn',
    args: { arena: arg.arena(), number: arg.integer({ min: 1 }) },
    run(call) {
      const { arena, number } = call.args;
      const max = arena.spawns.length;
      if (number > max) call.refuse('arenakit.command.too-large', { text: number, max });
      if (max === 1) call.refuse('arenakit.arena.last-spawn');
      const team = teamWithOnlySpawn(arena, number - 1);
      if (team !== undefined) call.refuse('arenakit.arena.last-team-spawn', { team });
      removeSpawn(mg, arena, number - 1);
      call.reply('arenakit.arena.spawn-removed', { number });
      reportProgress(call, arena.id);
    },
  });

  commands.add('arena bounds', {
    description: 'arenakit.help.bounds',
    permission: 'arena.bounds',
    args: { arena: arg.arena(), corner: arg.choice(['1', '2']), at: arg.position().optional() },
    run(call) {
      const { arena, corner, at = call.player?.location } = call.args;
      if (!at) return call.refuse('arenakit.command.needs-position');
      assertSameWorld(call, arena);
      setCorner(arena, corner, at);
      call.reply('arenakit.arena.corner', { number: corner, at: coordinates(at) });
      reportProgress(call, arena.id);
    },
  });
  return reportProgress;
}
