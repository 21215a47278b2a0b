import { messageOf } from '@arenakit/base';
import { Stage, TICKS_PER_SECOND, type Arena, type Minigame, type Round } from '@arenakit/core';
import type { Bot } from './bot.js';

const REACH = 3;
/** A bot that cannot get to the sign in this long clicks it from where it is. */
const PATIENCE_TICKS = 5 * TICKS_PER_SECOND;

const isOpen = ({ joinable, phase, freeSeats }: Round): boolean =>
  joinable && phase !== Stage.PLAYING && freeSeats > 0;

/** Where someone is waiting already, which may be a copy, or else the first that is open. */
function chooseArena(mg: Minigame): Arena | undefined {
  const gathering = mg.rounds.find((round) => isOpen(round) && round.players.length > 0);
  const takesPlayers = (arena: Arena): boolean => {
    const round = mg.getRound(arena);
    return !round || isOpen(round);
  };
  return gathering?.arena ?? mg.arenas.find(takesPlayers);
}

/** Gets a bot into a round as a person would: by walking to a sign and clicking it, if there is one. */
export class Joiner {
  readonly #bot: Bot;
  #pause: number | undefined;
  #walked = 0;

  constructor(bot: Bot) {
    this.#bot = bot;
  }

  step(mg: Minigame): void {
    const bot = this.#bot;
    this.#pause ??= bot.random.int(1, TICKS_PER_SECOND);
    if (this.#pause-- > 0) return;
    const arena = chooseArena(mg);
    const sign = mg.lobby.signs.find(
      ({ arena: id, location }) => id === arena?.id && location.world === bot.player.location.world,
    );
    if (sign && bot.distanceTo(sign.location) > REACH && this.#walked++ < PATIENCE_TICKS) {
      return bot.walkTo(sign.location);
    }
    bot.stand();
    this.#pause = undefined;
    this.#walked = 0;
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
