import { commands } from '@arenakit/commands';
import type { Host, Minigame, Values } from '@arenakit/core';
import { defineNetworkEvent, network } from '@arenakit/network';
import { literal } from '@arenakit/text';
import * as z from 'zod/mini';

const newsSchema = z.object({
  game: z.string(),
  name: z.string(),
  /** Each kind has a message under `arenakit.schedule`. */
  kind: z.enum(['join', 'sign-up', 'waiting', 'started', 'too-few', 'no-arena', 'called-off']),
  seconds: z.optional(z.number()),
  /** The id of the round to join. */
  round: z.optional(z.string()),
});

/** Something that has happened to an event, on the server that holds it. */
export type News = Omit<z.infer<typeof newsSchema>, 'game'>;

const NEWS = defineNetworkEvent('arenakit:schedule', newsSchema);

/** Tells the players about one game's events. */
export class Announcer {
  readonly #host: Host;
  readonly #mg: Minigame;

  constructor(host: Host, mg: Minigame) {
    this.#host = host;
    this.#mg = mg;
    mg.use(network).on(NEWS, (news, { server }) => news.game === mg.id && this.#show(news, server));
  }

  tellThisServer(key: string, values: Values): void {
    this.#mg.locale.send(this.#host.players, `arenakit.schedule.${key}`, values);
  }

  tellEveryServer(news: News): void {
    this.#mg.use(network).publish(NEWS, { ...news, game: this.#mg.id });
  }

  #show({ kind, name, seconds = 0, round }: News, server: string): void {
    const isHere = server === this.#mg.use(network).name;
    // A tournament is played on one server, so players elsewhere cannot sign up.
    if (kind === 'sign-up' && !isHere) {
      return this.tellThisServer('elsewhere', { name, seconds, server });
    }
    const words =
      round === undefined ? 'tournament join' : `join ${round}${isHere ? '' : `@${server}`}`;
    const value = `/${this.#mg.use(commands).name} ${words}`;
    const command = literal(value, { click: { action: 'suggest_command', value } });
    this.tellThisServer(kind, { name, seconds, command });
  }
}
