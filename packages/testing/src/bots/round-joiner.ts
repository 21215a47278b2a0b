import { messageOf } from '@arenakit/base';
import {
  Stage,
  TICKS_PER_SECOND,
  type Arena,
  type Minigame,
  type Position,
  type Random,
  type Round,
} from '@arenakit/core';
import type { Client, HeadlessPlayer } from '@arenakit/headless';

/** The parts of a bot that joining uses. */
interface JoiningBot {
  readonly player: HeadlessPlayer;
  readonly client: Client;
  readonly random: Random;
  distanceTo(position: Position): number;
  walkTo(position: Position): void;
  stand(): void;
  disconnect(): void;
}

const SIGN_REACH = 3;
/** If a bot cannot reach the sign in this time, it clicks the sign from where it is. */
const LONGEST_WALK_TICKS = 5 * TICKS_PER_SECOND;

const isOpen = ({ joinable, phase, freeSeats }: Round): boolean =>
  joinable && phase !== Stage.PLAYING && freeSeats > 0;

/**
 * Prefers an open round that already has players, which may be a copy. Otherwise it returns the
 * first open arena.
 */
function chooseArena(mg: Minigame): Arena | undefined {
  const withPlayers = mg.rounds.find((round) => isOpen(round) && round.players.length > 0);
  const takesPlayers = (arena: Arena): boolean => {
    const round = mg.getRound(arena);
    return !round || isOpen(round);
  };
  return withPlayers?.arena ?? mg.arenas.find(takesPlayers);
}

/** Gets a bot into a round. If there is a lobby sign, the bot walks to it and clicks it. */
export class RoundJoiner {
  readonly #bot: JoiningBot;
  #ticksToWait: number | undefined;
  #ticksWalked = 0;

  constructor(bot: JoiningBot) {
    this.#bot = bot;
  }

  step(mg: Minigame): void {
    const bot = this.#bot;
    this.#ticksToWait ??= bot.random.int(1, TICKS_PER_SECOND);
    if (this.#ticksToWait-- > 0) return;
    const arena = chooseArena(mg);
    const sign = mg.lobby.signs.find(
      ({ arena: id, location }) => id === arena?.id && location.world === bot.player.location.world,
    );
    if (
      sign &&
      bot.distanceTo(sign.location) > SIGN_REACH &&
      this.#ticksWalked++ < LONGEST_WALK_TICKS
    ) {
      return bot.walkTo(sign.location);
    }
    bot.stand();
    this.#ticksToWait = undefined;
    this.#ticksWalked = 0;
    if (sign) bot.client.click(sign.location);
    else if (arena) this.#joinDirectly(mg, arena);
  }

  #joinDirectly(mg: Minigame, arena: Arena): void {
    const { player } = this.#bot;
    mg.join(player, arena).catch((error: unknown) => {
      mg.log.error(`Bot ${player.name} cannot join, and leaves: ${messageOf(error)}`);
      this.#bot.disconnect();
    });
  }
}
