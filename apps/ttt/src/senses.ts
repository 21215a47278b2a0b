import type { Entity, MGPlayer, Position } from 'arenakit';
import type { Bot } from 'arenakit/testing';
import { between, distance, offset } from 'arenakit/ui';

const EYE_HEIGHT = 1.6;
const SIGHT = 12;
const REACTION_SECONDS = 1.5;
/** A player is the killer if the scanner points to within this many blocks of them. */
const SCANNER_ERROR = 1;

/** Returns the colour in which the bot sees a name. A bot learns roles in no other way. */
export const colorOf = (bot: Bot, { name }: MGPlayer): string | undefined =>
  bot.player.display.nameColors.get(name);

/** Returns whether a player or a body is near, and is not behind a block. */
export function sees(me: MGPlayer, { location }: { readonly location: Position }): boolean {
  const eyes = offset(me.location, { y: EYE_HEIGHT });
  const target = offset(location, { y: 0.5 });
  const gap = distance(eyes, target);
  if (gap > SIGHT) return false;
  return gap < 1 || !me.round.world.raycast(eyes, between(eyes, target), gap)?.block;
}

/** Returns the other players whom the bot sees, with the nearest first. */
export function seenPlayers(bot: Bot, me: MGPlayer): MGPlayer[] {
  return me.round.players
    .filter((other) => other !== me && bot.player.canSee(other) && sees(me, other))
    .sort((a, b) => bot.distanceTo(a.location) - bot.distanceTo(b.location));
}

/** Holds the things that one bot has learned in one play. */
export class Memory {
  readonly suspects = new Set<MGPlayer>();
  readonly searched = new Set<Entity>();
  readonly #bot: Bot;

  constructor(bot: Bot, me: MGPlayer) {
    this.#bot = bot;
    const stopWatching = me.round.on('player:damaged', ({ player: victim, attacker }) => {
      if (!attacker || attacker === me || colorOf(bot, attacker) === 'red') return;
      // The bot trusts the detective, and anyone who fights one of its suspects. It can be wrong.
      const isTrusted = colorOf(bot, attacker) === 'blue' || this.suspects.has(victim);
      const hasNoticed = victim === me || (!isTrusted && sees(me, attacker));
      if (hasNoticed) me.round.delay(REACTION_SECONDS, () => this.suspects.add(attacker));
    });
    me.onClose(stopWatching);
  }

  /** Suspects a player who stands at the place that the scanner points to. */
  readScanner(seen: readonly MGPlayer[]): void {
    const { compass } = this.#bot.player;
    const found = compass && seen.find((it) => distance(it.location, compass) < SCANNER_ERROR);
    if (found) this.suspects.add(found);
  }
}

/** An `MGPlayer` lasts for one play, so a memory does too. */
const memories = new WeakMap<MGPlayer, Memory>();

export function memoryOf(bot: Bot, me: MGPlayer): Memory {
  const memory = memories.get(me) ?? new Memory(bot, me);
  memories.set(me, memory);
  return memory;
}
