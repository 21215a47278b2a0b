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
import { Context } from '../viewers/context.js';
import { textOf, type Label } from '../viewers/label.js';

/** Someone who has been on this server. */
export interface FoundPlayer extends KnownPlayer {
  /** Undefined while they are offline. */
  readonly player: Player | undefined;
}

/** The player's answer is not reported. */
export interface ResourcePackOffer extends Omit<ResourcePack, 'prompt'> {
  readonly prompt?: Label;
}

/** Each needs a capability that some hosts lack. */
export interface Players {
  /** By name in any case: someone who is online, or who has been on this server. */
  find(name: string): FoundPlayer | undefined;
  /** The server only passes the address on. Each client asks its player, and downloads it. */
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

/** What only the host knows about players, or can do for them. */
export const players: Feature<Players> = {
  name: 'players',
  shared: true,
  install: (engine) => (mg) => {
    const context = new Context(engine, mg);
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
