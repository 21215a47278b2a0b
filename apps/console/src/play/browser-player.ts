import { messageOf, show } from '@arenakit/base';
import { Client, HeadlessPlayer, type HeadlessHost } from '@arenakit/headless';
import { RequestRefusedError, type Input } from '../http/requests.js';
import { BROWSER_ID } from '../view/players.js';
import { ContainerWindow } from './container-window.js';
import { MouseInteraction } from './mouse-interaction.js';
import { KeyboardMovement } from './keyboard-movement.js';
import { minecraftDigTicks, type DigTicks } from './materials.js';

/**
 * No name of a Mojang account contains this character, so a browser player cannot take such a name.
 * A browser player never gets the permissions of any name.
 */
const NAME_PREFIX = '+';
const LONGEST = { chat: 256, command: 2048 };

export interface BrowserPlayerOptions {
  readonly name: string;
  readonly locale?: string | undefined;
  readonly digTicks?: DigTicks | undefined;
}

/**
 * Controls the player of a person in a browser. The player has no permissions, and is saved like
 * any other player.
 */
export class BrowserPlayer {
  readonly player: HeadlessPlayer;
  readonly container: ContainerWindow;
  readonly #client: Client;
  readonly #movement: KeyboardMovement;
  readonly #mouse: MouseInteraction;

  constructor(
    host: HeadlessHost,
    { name, locale, digTicks = minecraftDigTicks }: BrowserPlayerOptions,
  ) {
    if (!/^\w{1,15}$/.test(name)) {
      throw new RequestRefusedError('A name has 1 to 15 letters, digits or underscores.');
    }
    const profile = { id: BROWSER_ID + name.toLowerCase(), name: NAME_PREFIX + name, locale };
    if (host.getPlayer(profile.id) ?? host.getPlayer(profile.name)) {
      throw new RequestRefusedError(`${show(name)} is playing already. Choose another name.`);
    }
    this.player = new HeadlessPlayer(host, profile);
    this.#client = new Client(this.player);
    this.#movement = new KeyboardMovement(this.#client);
    this.container = new ContainerWindow(this.#client);
    this.#mouse = new MouseInteraction(this.#client, digTicks, this.container);
  }

  connect(): void {
    const { host } = this.player;
    host.changes.on('tick', this.#tick);
    host.changes.on('teleported', this.#onTeleport);
    host.connect(this.player);
  }

  disconnect(): void {
    const { host } = this.player;
    host.changes.off('tick', this.#tick);
    host.changes.off('teleported', this.#onTeleport);
    host.disconnect(this.player);
  }

  say(line: string): void {
    const kind = line.startsWith('/') ? 'command' : 'chat';
    if (line.length > LONGEST[kind])
      throw new RequestRefusedError(`That is over ${LONGEST[kind]} characters.`);
    if (/[\p{Cc}§]/u.test(line))
      throw new RequestRefusedError('Chat cannot hold § or control characters.');
    if (kind === 'command') this.#client.command(line);
    else if (line.trim() !== '') this.#client.chat(line);
  }

  handle(input: Input): unknown {
    const { display, heldSlot } = this.player;
    if ('at' in input && input.at) this.#movement.face(input.at);
    switch (input.type) {
      case 'steer':
        return this.#movement.steer(input);
      case 'dig':
        return this.#mouse.press(input.at);
      case 'use':
        return this.#mouse.use(input.at);
      case 'hold':
        return this.#client.hold(input.slot);
      case 'drop':
        return this.#client.drop(heldSlot, 1);
      case 'respawn':
        return this.#client.respawn();
      case 'close-menu':
        this.container.close();
        return display.closeMenu();
      case 'click-menu': {
        const { area, slot, button, shift } = input;
        if (!display.menu) return this.container.click(area, slot);
        const slots = area === 'menu' ? display.menu.slots : display.menu.ownSlots;
        return slot < (slots?.length ?? 0) && display.clickMenu({ area, slot, button, shift });
      }
    }
  }

  /** Every join and every leave includes a teleport, so a container never stays open across one. */
  readonly #onTeleport = (player: HeadlessPlayer): void => {
    if (player === this.player) this.container.close();
  };

  readonly #tick = (): void => {
    const { online, host, name } = this.player;
    if (!online) return this.disconnect();
    try {
      this.#movement.step();
      this.#mouse.step();
      this.container.step();
    } catch (error) {
      const message = `${name} cannot go on, and leaves: ${messageOf(error)}`;
      host.log({ level: 'error', source: 'console', message, error });
      this.disconnect();
    }
  };
}
