import { createLogger, sameJson, show } from '@arenakit/base';
import {
  blockKey,
  boundsBetween,
  contains,
  readLocation,
  Stage,
  type Engine,
} from '@arenakit/core';
import type { FeedSource } from '../view/feed.js';
import { kindOf } from '../view/players.js';
import type { Layout } from '../view/state.js';
import { findGameArena, isClosed, isInUse, type GameArena } from '../view/game-arena.js';
import { RequestRefusedError, type OperatorCommand } from '../http/requests.js';

export interface OperatorOptions extends FeedSource {
  /**
   * Connects `count` more bots for the named plugin. Without this function, the page offers no
   * bots.
   */
  readonly addBots?: ((game: string, count: number) => unknown) | undefined;
}

export function requireGameArena(engine: Engine, key: string): GameArena {
  const gameArena = findGameArena(engine, key);
  if (gameArena) return gameArena;
  throw new RequestRefusedError('That round is gone.');
}

function start({ mg, arena, round = mg.createRound(arena) }: GameArena): void {
  if (round.phase !== Stage.WAITING)
    throw new RequestRefusedError(`The round is ${round.stage} already.`);
  let started = false;
  const stopListening = round.once('stage:changed', () => (started = true));
  round.start();
  stopListening();
  if (!started) throw new RequestRefusedError(`${mg.name} did not let the round start.`);
}

function end(gameArena: GameArena): void {
  const { mg, round } = gameArena;
  if (!round || !isInUse(gameArena)) throw new RequestRefusedError('The round is not in use.');
  round.end();
  if (round.destroyed || round.phase === Stage.RESETTING) return;
  throw new RequestRefusedError(`${mg.name} did not let the round end.`);
}

/** Removes a player from the round. A bot is also disconnected, or it would join again at once. */
function kick({ host }: OperatorOptions, { mg, round }: GameArena, id: string): void {
  const member = round?.players.find((one) => one.id === id);
  if (!member) throw new RequestRefusedError('That player has left already.');
  if (!member.removeFromRound()) {
    throw new RequestRefusedError(`${mg.name} did not let ${show(member.name)} leave.`);
  }
  const player = host.getPlayer(id);
  if (player && kindOf(player) === 'bot') host.disconnect(player);
}

/** Edits an arena. The whole layout is checked first, so a refused edit changes nothing. */
function edit({ mg, arena }: GameArena, layout: Layout): void {
  if (arena.template !== undefined)
    throw new RequestRefusedError('This round is in a copy. Edit the arena that it was made from.');
  const bounds = layout.bounds ? boundsBetween(layout.bounds.min, layout.bounds.max) : arena.bounds;
  const spawns = layout.spawns.map((spawn) => readLocation(spawn, 'A spawn', arena.world));
  for (const [index, spawn] of spawns.entries()) {
    if (!bounds || contains(bounds, spawn)) continue;
    throw new RequestRefusedError(
      `Spawn ${index + 1}, at ${blockKey(spawn)}, is outside the bounds.`,
    );
  }
  const factory = mg.getArenaFactory(arena);
  if (bounds && !sameJson(bounds, arena.bounds)) {
    factory.setMinBound(bounds.min).setMaxBound(bounds.max);
  }
  if (sameJson(spawns, arena.spawns)) return;
  // Add the new spawns first, because an arena must always have a spawn.
  for (const spawn of spawns) factory.addSpawn(spawn);
  for (let left = arena.spawns.length; left > 0; left--) factory.deleteSpawn(0);
}

function describe({ host }: OperatorOptions, command: OperatorCommand): string {
  if (command.type === 'bots') return `add bots (${command.count}) to`;
  if (command.type !== 'kick') return command.type;
  return `kick ${host.getPlayer(command.player)?.name ?? command.player} from`;
}

export async function runCommand(
  options: OperatorOptions,
  command: OperatorCommand,
): Promise<void> {
  const gameArena = requireGameArena(options.engine, command.round);
  const log = createLogger('console', (entry) => options.host.log(entry));
  log.info(`An operator asked to ${describe(options, command)} ${command.round}.`);
  if ((command.type === 'start' || command.type === 'bots') && isClosed(gameArena)) {
    throw new RequestRefusedError(
      'This server takes no new rounds, since it is a lobby or is draining.',
    );
  }
  switch (command.type) {
    case 'start':
      return start(gameArena);
    case 'end':
      return end(gameArena);
    case 'kick':
      return kick(options, gameArena, command.player);
    case 'edit':
      return edit(gameArena, command);
    case 'reload':
      return void (await options.engine.reloadPlugin(gameArena.mg.name));
    case 'bots':
      if (!options.addBots) throw new RequestRefusedError('This server has no bots.');
      return void (await options.addBots(gameArena.mg.name, command.count));
  }
}
