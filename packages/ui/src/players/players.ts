import { check } from '@arenakit/base';
import {
  InvalidArgumentError,
  type Feature,
  type KnownPlayer,
  type Player,
  type ResourcePack,
} from '@arenakit/core';
import * as z from 'zod/mini';
import { bodyOf, viewersIn, type Audience } from '../viewers/audience.js';
import { UiContext } from '../viewers/context.js';
import { textOf, type Label } from '../viewers/label.js';

/** A player who has been on this server. */
export interface FoundPlayer extends KnownPlayer {
  /** Is undefined while the player is offline. */
  readonly player: Player | undefined;
}

/** A resource pack to offer. The player's answer is not reported. */
export interface ResourcePackOffer extends Omit<ResourcePack, 'prompt'> {
  readonly prompt?: Label;
}

/** Each of these methods needs a capability that some hosts lack. */
export interface Players {
  /**
   * Finds a player by name, ignoring case. The player may be offline, if they have been here
   * before.
   */
  find(name: string): FoundPlayer | undefined;
  /**
   * Offers a resource pack. The server only sends its address. Each client asks its player, and
   * then downloads the pack.
   */
  offerResourcePack(audience: Audience, pack: ResourcePackOffer): void;
}

function checkPack(pack: ResourcePackOffer): void {
  const schema = z.object({
    url: z.string().check(z.regex(/^https?:\/\/\S{1,2000}$/, 'expected an http or https address')),
    sha1: z.optional(
      z.string().check(z.regex(/^[0-9a-f]{40}$/i, 'expected 40 hexadecimal digits')),
    ),
    required: z.optional(z.boolean()),
  });
  check(schema, pack, (fault) => new InvalidArgumentError(`A resource pack's ${fault}.`));
}

/**
 * The feature for finding offline players and offering resource packs, which only the host can do.
 *
 * @example
 * ```ts
 * import { players } from 'arenakit/ui';
 *
 * const ann = mg.use(players).find('ann');
 * if (ann && !ann.player) mg.log.info(`${ann.name} is offline.`);
 * ```
 */
export const players: Feature<Players> = {
  name: 'players',
  shared: true,
  install: (engine) => (mg) => {
    const context = new UiContext(engine, mg);
    const { host } = engine;
    return {
      find(name) {
        const found = host.findPlayer(name);
        if (found) return { id: found.id, name: found.name, player: host.getPlayer(found.id) };
        engine.supports('offline-players', 'Looking for a player who is offline');
        return undefined;
      },

      offerResourcePack(audience, pack) {
        context.need('Offering a resource pack', 'resource-pack');
        checkPack(pack);
        for (const { display, locale, online } of viewersIn(audience).map(bodyOf)) {
          const prompt = pack.prompt === undefined ? undefined : textOf(pack.prompt, locale);
          if (online) display.offerResourcePack({ ...pack, prompt });
        }
      },
    };
  },
};
