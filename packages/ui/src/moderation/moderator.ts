import type { Damage, FeatureContext, Player } from '@arenakit/core';
import type { Context } from '../viewers/context.js';
import type { ChatChannel, Switchboard } from './channel.js';
import { SEE_VANISHED } from './sight.js';
import { EVERYONE, Switches } from './switches.js';

const BYPASS_MUTE = 'arenakit.mute.bypass';

/** The server's switches, whichever plugin set them, and what follows from each. */
export class Moderator implements Switchboard {
  readonly vanished: Switches = new Switches((id) => this.#review(id));
  readonly muted = new Switches();
  readonly gods = new Switches();
  readonly peace = new Switches();
  readonly speakingIn = new Map<string, ChatChannel>();
  /** The plugins that use it. The first lends its translations and its log. */
  readonly users = new Set<Context>();
  readonly #engine: FeatureContext;
  /** The ids of those who see the vanished. */
  #seers = new Set<string>();

  constructor(engine: FeatureContext) {
    this.#engine = engine;
    engine.extensions.interceptors.register({
      connected: (player) => this.#connected(player),
      mayChat: (player, message) => this.#mayChat(player, message),
      mayDamage: (player, damage) => this.#mayDamage(player, damage),
    });
  }

  maySpeak(player: Player): boolean {
    const alone = this.muted.isOn(player.id);
    if (!(alone || this.muted.isOn(EVERYONE)) || player.hasPermission(BYPASS_MUTE)) return true;
    const [context] = this.users;
    context?.mg.locale.send(player, `arenakit.chat.${alone ? 'muted' : 'silenced'}`);
    return false;
  }

  #mayChat(player: Player, message: string): boolean {
    const channel = this.speakingIn.get(player.id);
    if (!channel) return this.maySpeak(player);
    const [context] = this.users;
    context?.attempt('A chat channel', () => channel.say(player, message));
    return false;
  }

  #mayDamage(victim: Player, { attacker }: Damage): boolean {
    const byAnother = attacker !== undefined && attacker !== victim;
    return !this.gods.isOn(victim.id) && !(byAnother && this.peace.isOn(EVERYONE));
  }

  /** Most who connect change nothing, and cost nothing. */
  #connected(player: Player): void {
    const { id } = player;
    const [anyone] = this.vanished.ids;
    if (anyone === undefined) return;
    if (player.hasPermission(SEE_VANISHED) || this.#seers.has(id)) this.#review(id);
    else if (this.vanished.isOn(id)) this.#conceal(id);
  }

  /** No event says that a permission has changed, so everyone is asked. */
  #review(changed: string): void {
    const seers = [...this.#engine.host.players].filter((each) => each.hasPermission(SEE_VANISHED));
    this.#seers = new Set(seers.map(({ id }) => id));
    for (const id of new Set([changed, ...this.vanished.ids])) this.#conceal(id);
  }

  #conceal(id: string): void {
    const { host, visibility } = this.#engine;
    const player = host.getPlayer(id);
    if (!player) return;
    if (!this.vanished.isOn(id)) return visibility.conceal(player, this, undefined);
    visibility.conceal(player, this, { audience: this.#seers, listed: false });
  }
}
