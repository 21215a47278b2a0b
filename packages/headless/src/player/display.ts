import { messageOf } from '@arenakit/base';
import {
  InvalidArgumentError,
  type BossBar,
  type Display,
  type Host,
  type MenuClick,
  type MenuView,
  type NameColor,
  type Particles,
  type Position,
  type ResourcePack,
  type Sidebar,
  type Sound,
  type Title,
} from '@arenakit/core';
import { distance } from '@arenakit/core/internal';
import type { Text } from '@arenakit/text';
import type { EventEmitter } from 'eventemitter3';
import type { HostInterceptors } from '../interceptors.js';

const LONGEST_SIDEBAR = 15;
const MENU_SIZES = [9, 18, 27, 36, 45, 54];
/** Minecraft sends particles and sounds to the players within these distances. */
const PARTICLE_RANGE = 32;
const FAR_PARTICLE_RANGE = 512;
const SOUND_RANGE = 16;

/** The events that a display emits through its host. */
export interface DisplayChanges<Owner> {
  title: [player: Owner, title: Title];
  'action-bar': [player: Owner, text: Text];
  /** Without a position, the sound plays where the player is. */
  sound: [player: Owner, sound: Sound, position?: Position];
  particles: [player: Owner, particles: Particles];
  /** For this event and the next three, read the new state from `player.display`. */
  'boss-bar': [player: Owner, id: string];
  sidebar: [player: Owner];
  menu: [player: Owner];
  'name-color': [player: Owner, name: string];
  'resource-pack': [player: Owner, pack: ResourcePack];
}

/** The parts of a player that their display uses. */
interface DisplayOwner {
  readonly location: Position;
  readonly host: Pick<Host, 'name' | 'log'> & {
    readonly changes: Pick<EventEmitter<DisplayChanges<DisplayOwner>>, 'emit'>;
    readonly interceptors: Pick<HostInterceptors<DisplayOwner>, 'call'>;
  };
}

/**
 * Holds the things on a player's screen. It stores those that stay, such as the sidebar, and tells
 * the host about every change.
 */
export class HeadlessDisplay implements Display {
  readonly bossBars = new Map<string, BossBar>();
  /** The key is the name of the player who is shown in that colour. */
  readonly nameColors = new Map<string, NameColor>();
  sidebar: Sidebar | undefined;
  menu: MenuView | undefined;
  readonly #player: DisplayOwner;

  /** @internal */
  constructor(player: DisplayOwner) {
    this.#player = player;
  }

  showTitle(title: Title): void {
    this.#player.host.changes.emit('title', this.#player, title);
  }

  showActionBar(text: Text): void {
    this.#player.host.changes.emit('action-bar', this.#player, text);
  }

  playSound(sound: Sound): void {
    this.#player.host.changes.emit('sound', this.#player, sound);
  }

  /** Returns whether the player is near enough to hear the sound. */
  playSoundAt(sound: Sound, position: Position): boolean {
    const range = SOUND_RANGE * Math.max(1, sound.volume ?? 1);
    const isNear = distance(this.#player.location, position) < range;
    if (isNear) this.#player.host.changes.emit('sound', this.#player, sound, position);
    return isNear;
  }

  /** Returns whether the player is near enough to see the particles. */
  showParticles(particles: Particles): boolean {
    const range = particles.far ? FAR_PARTICLE_RANGE : PARTICLE_RANGE;
    const isNear = distance(this.#player.location, particles.position) < range;
    if (isNear) this.#player.host.changes.emit('particles', this.#player, particles);
    return isNear;
  }

  setBossBar(id: string, bar: BossBar | undefined): void {
    if (bar && !(bar.progress >= 0 && bar.progress <= 1)) {
      throw new InvalidArgumentError(`A boss bar's progress is from 0 to 1, not ${bar.progress}.`);
    }
    if (bar) this.bossBars.set(id, bar);
    else this.bossBars.delete(id);
    this.#player.host.changes.emit('boss-bar', this.#player, id);
  }

  setSidebar(sidebar: Sidebar | undefined): void {
    if (sidebar && sidebar.lines.length > LONGEST_SIDEBAR) {
      throw new InvalidArgumentError(
        `A sidebar has up to ${LONGEST_SIDEBAR} lines, not ${sidebar.lines.length}.`,
      );
    }
    this.sidebar = sidebar;
    this.#player.host.changes.emit('sidebar', this.#player);
  }

  setMenu(menu: MenuView | undefined): void {
    if (menu && !MENU_SIZES.includes(menu.slots.length)) {
      throw new InvalidArgumentError(
        `A menu has 1 to 6 rows of 9, not ${menu.slots.length} slots.`,
      );
    }
    this.menu = menu;
    this.#player.host.changes.emit('menu', this.#player);
  }

  setNameColor(name: string, color: NameColor | undefined): void {
    if (color) this.nameColors.set(name, color);
    else this.nameColors.delete(name);
    this.#player.host.changes.emit('name-color', this.#player, name);
  }

  offerResourcePack(pack: ResourcePack): void {
    this.#player.host.changes.emit('resource-pack', this.#player, pack);
  }

  /** Clicks in the open menu, as the player would. Returns false if no menu is open. */
  clickMenu(click: MenuClick): boolean {
    return this.#player.host.interceptors.call(
      'display',
      this.#player,
      'clickMenu',
      [click],
      () => {
        const { menu } = this;
        if (menu) this.#runMenuHook('onClick', () => menu.onClick(click));
        return menu !== undefined;
      },
    );
  }

  /** Closes the open menu, as the player would. */
  closeMenu(): void {
    this.#player.host.interceptors.call('display', this.#player, 'closeMenu', [], () => {
      const { menu } = this;
      if (!menu) return;
      this.setMenu(undefined);
      this.#runMenuHook('onClose', () => menu.onClose());
    });
  }

  /** An error in a menu's hook must not interrupt the death or disconnect that closes the menu. */
  #runMenuHook(hook: string, call: () => void): void {
    try {
      call();
    } catch (error) {
      const { host } = this.#player;
      const message = `A menu's ${hook} failed: ${messageOf(error)}`;
      host.log({ level: 'error', source: host.name, message, error });
    }
  }
}
