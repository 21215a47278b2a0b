import type { Damage, FeatureContext, Player } from '@arenakit/core';
import { SEE_VANISHED } from '@arenakit/core/internal';
import type { UiContext } from '../viewers/context.js';
import type { ChatChannel, SharedChatState } from './channel.js';
import { EVERYONE, SwitchSet } from './switch-set.js';

const BYPASS_MUTE = 'arenakit.mute.bypass';

/** Holds the moderation switches of all plugins, and enforces them. */
export class ModerationState implements SharedChatState {
  readonly vanished: SwitchSet = new SwitchSet((id) => this.#vanishingChanged(id));
  /** The player for each id in `vanished`. They may have disconnected since. */
  readonly #vanishedPlayers = new Map<string, Player>();
  readonly muted = new SwitchSet();
  readonly gods = new SwitchSet();
  readonly pvpOff = new SwitchSet();
  readonly speakingIn = new Map<string, ChatChannel>();
  /** The plugins that use moderation. The first one provides the translations and the log. */
  readonly users = new Set<UiContext>();
  readonly #engine: FeatureContext;
  /** The ids of the players who can see vanished players. */
  #vanishViewers = new Set<string>();

  constructor(engine: FeatureContext) {
    this.#engine = engine;
    engine.extensions.interceptors.register({
      connected: (player) => this.#connected(player),
      mayChat: (player, message) => this.#mayChat(player, message),
      mayDamage: (player, damage) => this.#mayDamage(player, damage),
    });
  }

  /** Call this before turning the player's switch in `vanished` on. */
  noteVanishing(player: Player): void {
    this.#vanishedPlayers.set(player.id, player);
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
    return !this.gods.isOn(victim.id) && !(byAnother && this.pvpOff.isOn(EVERYONE));
  }

  /**
   * Updates visibility when a player connects. Most players change nothing, and so cost nothing.
   */
  #connected(player: Player): void {
    const { id } = player;
    const [anyone] = this.vanished.ids;
    if (anyone === undefined) return;
    if (this.vanished.isOn(id)) this.#engine.visibility.setVanished(player, true);
    if (player.hasPermission(SEE_VANISHED) || this.#vanishViewers.has(id))
      this.#updateVisibility(id);
    else if (this.vanished.isOn(id)) this.#conceal(id);
  }

  #vanishingChanged(id: string): void {
    this.#updateVisibility(id);
    const player = this.#vanishedPlayers.get(id);
    const vanished = this.vanished.isOn(id);
    if (!player || vanished === this.#engine.visibility.isVanished(player)) return;
    if (!vanished) this.#vanishedPlayers.delete(id);
    this.#engine.visibility.setVanished(player, vanished);
  }

  /** Checks every player's permission again, because no event reports that a permission changed. */
  #updateVisibility(changed: string): void {
    const viewers = [...this.#engine.host.players].filter((each) =>
      each.hasPermission(SEE_VANISHED),
    );
    this.#vanishViewers = new Set(viewers.map(({ id }) => id));
    for (const id of new Set([changed, ...this.vanished.ids])) this.#conceal(id);
  }

  #conceal(id: string): void {
    const { host, visibility } = this.#engine;
    const player = host.getPlayer(id);
    if (!player) return;
    if (!this.vanished.isOn(id)) return visibility.conceal(player, this, undefined);
    visibility.conceal(player, this, { audience: this.#vanishViewers, listed: false });
  }
}
