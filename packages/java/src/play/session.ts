import type { Position } from '@arenakit/core';
import type { HeadlessWorld } from '@arenakit/headless';
import { readPreferences, type Preferences } from '../login/preferences.js';
import type { Settings } from '../options.js';
import { Abilities } from './abilities.js';
import { Chat } from './chat.js';
import { sendArrival, sendLogin, sendRespawn } from './entry.js';
import { Hands } from './hands.js';
import { Hud } from './hud.js';
import type { Link } from './link.js';
import { Movement } from './movement.js';
import { Pulse } from './pulse.js';
import { Vitals } from './vitals.js';
import { Windows } from './windows/windows.js';

const RESPAWN = 0;

/**
 * One client in play. Its packets act on the host as they come. What has changed for it is sent
 * once, at the end of each tick, so the engine may change anything in the middle of any action.
 */
export class Session {
  readonly link: Link;
  readonly hud: Hud;
  readonly vitals: Vitals;
  readonly #settings: Settings;
  readonly #movement: Movement;
  readonly #windows: Windows;
  readonly #hands: Hands;
  readonly #abilities: Abilities;
  readonly #chat: Chat;
  readonly #pulse: Pulse;
  #viewDistance = 0;
  #world: HeadlessWorld | undefined;
  #arriving = true;

  constructor(link: Link, settings: Settings, preferences: Preferences) {
    this.link = link;
    this.#settings = settings;
    this.#world = link.player.world;
    this.#adopt(preferences);
    sendLogin(link, settings);
    this.hud = new Hud(link);
    this.vitals = new Vitals(link);
    this.#movement = new Movement(link);
    this.#windows = new Windows(link, this.#movement);
    this.#hands = new Hands(link, this.#windows);
    this.#abilities = new Abilities(link);
    this.#chat = new Chat(link);
    this.#pulse = new Pulse(link);
    link.connection.expect('play', {
      ...this.#movement.handlers,
      ...this.#windows.handlers,
      ...this.#hands.handlers,
      ...this.#abilities.handlers,
      ...this.#chat.handlers,
      ...this.#pulse.handlers,
      settings: (packet) => this.#adopt(readPreferences(packet)),
      client_command: (packet) => {
        if (packet.varint() === RESPAWN) link.client.respawn();
      },
    });
  }

  teleported(): void {
    this.#movement.teleported();
    this.#hands.interrupt();
    this.#windows.teleported();
  }

  pushed(velocity: Position): void {
    this.#movement.pushed(velocity);
  }

  /** A client leaves its death screen only by entering a world anew. */
  respawned(): void {
    this.#world = undefined;
  }

  /** Before anything is sent in a tick, since it may change the host. */
  act(): void {
    this.#hands.act();
  }

  update(): void {
    if (this.#world !== this.link.player.world) this.#reenter();
    this.#chat.update();
    this.#abilities.update();
    if (this.#arriving) sendArrival(this.link);
    this.#arriving = false;
    this.#movement.update();
    this.link.view.update(this.#viewDistance);
    this.#windows.update();
    this.vitals.update();
    this.hud.update();
    this.#hands.answer();
    this.#pulse.update();
  }

  end(): void {
    this.#pulse.stop();
    this.link.view.clear();
  }

  #adopt({ locale, viewDistance, skinParts }: Preferences): void {
    this.link.player.clientLocale = locale;
    this.link.figure.stance.skinParts = skinParts;
    this.#viewDistance = Math.min(viewDistance, this.#settings.viewDistance);
  }

  #reenter(): void {
    const { player, view, figure } = this.link;
    this.#world = player.world;
    this.#arriving = true;
    view.clear();
    sendRespawn(this.link);
    Object.assign(figure.stance, { sneaking: false, sprinting: false });
    player.sneaking = false;
    this.#movement.teleported();
    for (const part of [this.#abilities, this.#windows, this.vitals]) part.reset();
  }
}
