import type { Damage, FeatureContext, Player } from '@arenakit/core';
import type { Context } from '../viewers/context.js';
import type { ChatChannel, Switchboard } from './channel.js';
import { EVERYONE, Switches } from './switches.js';

const BYPASS_MUTE = 'arenakit.mute.bypass';
const SEE_VANISHED = 'arenakit.vanish.see';

/** The server's switches, whichever plugin set them, and what follows from each. */
export class Moderator implements Switchboard {
  readonly vanished: Switches = new Switches((id) => this.#conceal(id));
  readonly muted = new Switches();
  readonly gods = new Switches();
  readonly peace = new Switches();
  readonly speakingIn = new Map<string, ChatChannel>();
  /** The plugins that use it. The first lends its translations and its log. */
  readonly users = new Set<Context>();
  readonly #engine: FeatureContext;

  constructor(engine: FeatureContext) {
    this.#engine = engine;
    engine.intercept({
      connected: () => {
        for (const id of this.vanished.ids) this.#conceal(id);
      },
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

  #conceal(id: string): void {
    const { host, visibility } = this.#engine;
    const player = host.getPlayer(id);
    if (!player) return;
    if (!this.vanished.isOn(id)) return visibility.conceal(player, this, undefined);
    const seers = [...host.players].filter((other) => other.hasPermission(SEE_VANISHED));
    const audience = new Set(seers.map((seer) => seer.id));
    visibility.conceal(player, this, { audience, listed: false });
  }
}
