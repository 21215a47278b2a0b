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

export interface Playable {
  readonly mg: Minigame;
  readonly brain: Brain | undefined;
}

export const isBot = ({ id }: Pick<Player, 'id'>): boolean => id.startsWith('bot:');

/** Makes one game's bots give way to people: a head start after each round, and seats left free. */
function giveWay(host: HeadlessHost, engine: Engine, game: string): void {
  /** Includes those whose join is still under way, whom a round does not list yet. */
  const admitted = new Map<string, Round>();
  let heldUntil = 0;

  function mayJoin(bot: Player, round: Round): boolean {
    const inside = round.players.filter((player) => !isBot(player)).length;
    const people = host.players.filter((player) => !isBot(player));
    const outside = people.filter((person) => !engine.minigame(game).getMGPlayer(person)).length;
    if (outside > 0 && inside === 0 && engine.tick < heldUntil) return false;

    const seats = round.config.get('maxPlayers');
    if (seats <= 0) return true;
    // One seat for whoever connects next, unless the round cannot start without it.
    const spare = round.config.get('minPlayers') < seats ? 1 : 0;
    const kept = outside > 0 ? Math.max(1, Math.min(outside, seats - 1)) : spare;
    const bots = [...admitted].filter(([id, where]) => where === round && id !== bot.id).length;
    return inside + bots + 1 + kept <= seats;
  }

  // On the engine, so that it outlasts a reload of the game.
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
 * Deals the bots out to the games in turn. Games without an arena get some only if all are so. What it
 * gives adds more to the game of that name.
 */
export function addBots(
  host: HeadlessHost,
  engine: Engine,
  games: readonly Playable[],
  count: number,
): (game: string, count: number) => void {
  const freeNames = (wanted: number): string[] =>
    botNames(host.players.length + wanted)
      .filter((name) => !host.getPlayer(name))
      .slice(0, wanted);
  function connect(game: string, names: readonly string[]): void {
    const brain = games.find(({ mg }) => mg.name === game)?.brain;
    for (const name of names) new Bot(host, engine, game, { name, brain });
  }

  const withArenas = games.filter(({ mg }) => mg.arenas.length > 0);
  const dealt = withArenas.length > 0 ? withArenas : games;
  const names = freeNames(count);
  for (const { mg } of games) giveWay(host, engine, mg.name);
  dealt.forEach(({ mg }, place) =>
    connect(
      mg.name,
      names.filter((_, index) => index % dealt.length === place),
    ),
  );
  return (game, more) => connect(game, freeNames(more));
}
