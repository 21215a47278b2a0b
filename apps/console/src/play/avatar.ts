import { messageOf, show } from '@arenakit/base';
import type { Damage } from '@arenakit/core';
import { Client, HeadlessPlayer, type HeadlessHost } from '@arenakit/headless';
import { Refusal, type Input } from '../http/requests.js';
import { BROWSER_ID } from '../view/players.js';
import { Hands } from './hands.js';
import { Legs } from './legs.js';
import { minecraftDigTicks, type DigTicks } from './materials.js';

/** No Minecraft name has this, so a browser player has nobody's name, nor what is granted to one. */
const NAME_MARK = '+';
const LONGEST = { chat: 256, command: 2048 };

export interface AvatarOptions {
  readonly name: string;
  readonly locale?: string | undefined;
  readonly digTicks?: DigTicks | undefined;
}

/** The player of someone in a browser. They have no permissions, and are saved like anyone. */
export class Avatar {
  readonly player: HeadlessPlayer;
  readonly #client: Client;
  readonly #legs: Legs;
  readonly #hands: Hands;

  constructor(host: HeadlessHost, { name, locale, digTicks = minecraftDigTicks }: AvatarOptions) {
    if (!/^\w{1,15}$/.test(name)) {
      throw new Refusal('A name has 1 to 15 letters, digits or underscores.');
    }
    const profile = { id: BROWSER_ID + name.toLowerCase(), name: NAME_MARK + name, locale };
    if (host.getPlayer(profile.id) ?? host.getPlayer(profile.name)) {
      throw new Refusal(`${show(name)} is playing already. Choose another name.`);
    }
    this.player = new HeadlessPlayer(host, profile);
    this.#client = new Client(this.player);
    this.#legs = new Legs(this.#client);
    this.#hands = new Hands(this.#client, digTicks);
  }

  connect(): void {
    const { host } = this.player;
    host.changes.on('tick', this.#tick).on('hurt', this.#hurt);
    host.connect(this.player);
  }

  disconnect(): void {
    const { host } = this.player;
    host.changes.off('tick', this.#tick).off('hurt', this.#hurt);
    host.disconnect(this.player);
  }

  say(line: string): void {
    const kind = line.startsWith('/') ? 'command' : 'chat';
    if (line.length > LONGEST[kind]) throw new Refusal(`That is over ${LONGEST[kind]} characters.`);
    if (/[\p{Cc}§]/u.test(line)) throw new Refusal('Chat cannot hold § or control characters.');
    if (kind === 'command') this.#client.command(line);
    else if (line.trim() !== '') this.#client.chat(line);
  }

  handle(input: Input): unknown {
    const { display, heldSlot } = this.player;
    if ('at' in input && input.at) this.#legs.face(input.at);
    switch (input.type) {
      case 'steer':
        return this.#legs.steer(input);
      case 'dig':
        return this.#hands.press(input.at);
      case 'use':
        return this.#hands.use(input.at);
      case 'hold':
        return this.#client.hold(input.slot);
      case 'drop':
        return this.#client.drop(heldSlot, 1);
      case 'respawn':
        return this.#client.respawn();
      case 'close-menu':
        return display.closeMenu();
      case 'click-menu': {
        const { area, slot, button, shift } = input;
        const slots = area === 'menu' ? display.menu?.slots : display.menu?.ownSlots;
        return slot < (slots?.length ?? 0) && display.clickMenu({ area, slot, button, shift });
      }
    }
  }

  readonly #tick = (): void => {
    const { online, host, name } = this.player;
    if (!online) return this.disconnect();
    try {
      this.#legs.step();
      this.#hands.step();
    } catch (error) {
      const message = `${name} cannot go on, and leaves: ${messageOf(error)}`;
      host.log({ level: 'error', source: 'console', message, error });
      this.disconnect();
    }
  };

  readonly #hurt = (victim: HeadlessPlayer, { cause, attacker }: Damage): void => {
    if (victim === this.player && cause === 'attack' && attacker) {
      this.#legs.reelFrom(attacker.location);
    }
  };
}
