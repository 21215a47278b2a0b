import { guard } from '@arenakit/base';
import {
  TICKS_PER_SECOND,
  type Engine,
  type Minigame,
  type Player,
  type Round,
} from '@arenakit/core';
import type { HeadlessHost } from '@arenakit/headless';
import { Bot, type Brain } from '@arenakit/testing';
import { botNames } from '../bot-names.js';

const HEAD_START_SECONDS = 10;

export interface LoadedGame {
  readonly mg: Minigame;
  readonly brain: Brain | undefined;
}

export const isBot = ({ id }: Pick<Player, 'id'>): boolean => id.startsWith('bot:');

/**
 * Makes the bots of one game leave room for people. The bots wait after each round, and they leave
 * seats free.
 */
function leaveRoomForPeople(host: HeadlessHost, engine: Engine, game: string): void {
  /**
   * The round of each bot. This includes bots that are still joining, which a round does not list
   * yet.
   */
  const admitted = new Map<string, Round>();
  let heldUntil = 0;

  function mayJoin(bot: Player, round: Round): boolean {
    const inside = round.players.filter((player) => !isBot(player) && round.hasSeat(player)).length;
    const people = host.players.filter((player) => !isBot(player));
    const outside = people.filter((person) => !engine.minigame(game).getMGPlayer(person)).length;
    if (outside > 0 && inside === 0 && engine.tick < heldUntil) return false;

    const seats = round.config.get('maxPlayers');
    if (seats <= 0) return true;
    // Keep one seat for the next person who connects, unless the round cannot start without it.
    const spare = round.config.get('minPlayers') < seats ? 1 : 0;
    const kept = outside > 0 ? Math.max(1, Math.min(outside, seats - 1)) : spare;
    const bots = [...admitted].filter(([id, where]) => where === round && id !== bot.id).length;
    return inside + bots + 1 + kept <= seats;
  }

  // This listener is on the engine, so that it stays when the game is reloaded.
  engine.on(
    'player:join',
    ({ player, round, cancelled, cancel }) => {
      if (cancelled || round.plugin !== game || !isBot(player)) return;
      if (mayJoin(player, round)) admitted.set(player.id, round);
      else cancel();
    },
    -Infinity,
  );
  engine.on('player:left', ({ player }) => admitted.delete(player.id));
  engine.on('round:reset', ({ round }) => {
    if (round.plugin !== game) return;
    heldUntil = engine.tick + HEAD_START_SECONDS * TICKS_PER_SECOND;
    for (const [id, where] of admitted) if (where === round) admitted.delete(id);
  });
}

/**
 * Shares the bots among the games in turn. A game without an arena gets bots only if no game has an
 * arena. Returns a function that adds more bots to the named game.
 */
export function addBots(
  host: HeadlessHost,
  engine: Engine,
  games: readonly LoadedGame[],
  count: number,
): (game: string, count: number) => void {
  const freeNames = (wanted: number): string[] =>
    botNames(host.players.length + wanted)
      .filter((name) => !host.getPlayer(name))
      .slice(0, wanted);
  function connect(game: string, names: readonly string[]): void {
    const brain = games.find(({ mg }) => mg.name === game)?.brain;
    for (const name of names) {
      // One bot with a damaged document must not stop the others, or the server.
      guard(
        engine.minigame(game).log,
        `Adding ${name}`,
        () => new Bot(host, engine, game, { name, brain }),
        undefined,
      );
    }
  }

  const withArenas = games.filter(({ mg }) => mg.arenas.length > 0);
  const gamesWithBots = withArenas.length > 0 ? withArenas : games;
  const names = freeNames(count);
  for (const { mg } of games) leaveRoomForPeople(host, engine, mg.name);
  gamesWithBots.forEach(({ mg }, place) =>
    connect(
      mg.name,
      names.filter((_, index) => index % gamesWithBots.length === place),
    ),
  );
  return (game, more) => connect(game, freeNames(more));
}
