import type { Position } from '@arenakit/core';
import type { HeadlessWorld } from '@arenakit/headless';
import { readPreferences, type ClientPreferences } from '../login/preferences.js';
import type { Settings } from '../options.js';
import { AbilitiesSync } from './abilities.js';
import { BorderSync } from './border.js';
import { ChatHandler } from './chat.js';
import { sendWorldReady, sendLogin, sendRespawn } from './world-entry.js';
import { InteractionHandler } from './interactions.js';
import { HudSync } from './hud.js';
import { LevelAndCompassSync } from './level-and-compass.js';
import type { SessionContext } from './session-context.js';
import { MovementHandler } from './movement.js';
import { KeepAlive } from './keep-alive.js';
import { VitalsSync } from './vitals.js';
import { WindowHandler } from './windows/windows.js';

const RESPAWN = 0;

/**
 * Serves one client that is playing. The client's packets act on the host as soon as they arrive.
 * Changes are sent to the client once, at the end of each tick, so the engine may change anything
 * in the middle of any action.
 */
export class PlaySession {
  readonly context: SessionContext;
  readonly hud: HudSync;
  readonly vitals: VitalsSync;
  readonly keepAlive: KeepAlive;
  readonly #settings: Settings;
  readonly #movement: MovementHandler;
  readonly #windows: WindowHandler;
  readonly #interactions: InteractionHandler;
  readonly #abilities: AbilitiesSync;
  readonly #levelAndCompass: LevelAndCompassSync;
  readonly #border: BorderSync;
  readonly #chat: ChatHandler;
  #viewDistance = 0;
  #world: HeadlessWorld | undefined;
  #arriving = true;

  constructor(context: SessionContext, settings: Settings, preferences: ClientPreferences) {
    this.context = context;
    this.#settings = settings;
    this.#world = context.player.world;
    this.#applyPreferences(preferences);
    sendLogin(context, settings);
    this.hud = new HudSync(context);
    this.vitals = new VitalsSync(context);
    this.#movement = new MovementHandler(context, this.vitals);
    this.#windows = new WindowHandler(context, this.#movement);
    this.#interactions = new InteractionHandler(context, this.#windows, this.#movement);
    this.#abilities = new AbilitiesSync(context);
    this.#levelAndCompass = new LevelAndCompassSync(context);
    this.#border = new BorderSync(context);
    this.#chat = new ChatHandler(context);
    this.keepAlive = new KeepAlive(context);
    context.connection.expect('play', {
      ...this.#movement.handlers,
      ...this.#windows.handlers,
      ...this.#interactions.handlers,
      ...this.#abilities.handlers,
      ...this.#chat.handlers,
      ...this.keepAlive.handlers,
      settings: (packet) => this.#applyPreferences(readPreferences(packet)),
      client_command: (packet) => {
        if (packet.varint() === RESPAWN) context.client.respawn();
      },
    });
  }

  teleported(): void {
    this.#movement.teleported();
    this.#interactions.interrupt();
    this.#windows.teleported();
  }

  pushed(velocity: Position): void {
    this.#movement.pushed(velocity);
  }

  /** A client removes the eaten item by itself. That is wrong if a plugin has given the item back. */
  consumed(): void {
    this.#windows.resend();
  }

  /** A client leaves its death screen only when it enters a world again. */
  respawned(): void {
    this.#world = undefined;
  }

  /** Call this before anything is sent in a tick, because it may change the host. */
  finishActions(): void {
    this.#interactions.finishActions();
    this.#movement.checkGlide();
  }

  update(): void {
    if (this.#world !== this.context.player.world) this.#reenter();
    this.#chat.update();
    this.#abilities.update();
    if (this.#arriving) sendWorldReady(this.context);
    this.#arriving = false;
    this.#movement.update();
    this.context.view.update(this.#viewDistance);
    this.#windows.update();
    this.vitals.update();
    this.#levelAndCompass.update();
    this.#border.update();
    this.hud.update();
    this.#interactions.sendResponses();
    this.keepAlive.update();
  }

  end(): void {
    this.keepAlive.stop();
    this.#interactions.interrupt();
    this.context.view.clear();
    this.context.lids.setOpen(this.context.player, undefined);
  }

  #applyPreferences({ locale, viewDistance, skinParts, leftHanded }: ClientPreferences): void {
    this.context.player.clientLocale = locale;
    this.context.entity.movementState.skinParts = skinParts;
    this.context.entity.movementState.leftHanded = leftHanded;
    this.#viewDistance = Math.min(viewDistance, this.#settings.viewDistance);
  }

  #reenter(): void {
    const { player, view, entity } = this.context;
    this.#world = player.world;
    this.#arriving = true;
    view.clear();
    sendRespawn(this.context);
    entity.movementState.sneaking = false;
    entity.movementState.sprinting = false;
    entity.movementState.gliding = false;
    player.sneaking = false;
    this.context.client.sprint({ sprinting: false });
    this.#movement.teleported();
    for (const part of [this.#abilities, this.#windows, this.vitals]) part.reset();
    this.#levelAndCompass.reset();
    this.#border.reset();
  }
}
