import { TICKS_PER_SECOND, type Engine, type Item, type Title } from '@arenakit/core';
import { HOTBAR_SLOTS } from '@arenakit/core/internal';
import type { HeadlessPlayer } from '@arenakit/headless';
import type { Text } from '@arenakit/text';
import { UnsentItems } from './unsent-items.js';
import { lineOf, stackOf } from './lines.js';
import { markerOf, membershipOf } from './players.js';
import {
  HISTORY_LIMITS,
  type PlayerMarker,
  type Frame,
  type StyledLine,
  type Screen,
} from './state.js';
import { keyOf } from './game-arena.js';

const ACTION_BAR_SECONDS = 3;
const LOOK_AROUND_TICKS = 10;
const MAX_NEARBY_PLAYERS = 100;

/** The container that a player has open. The page shows it as it shows a menu. */
export interface ContainerView {
  readonly shown:
    | {
        readonly title: Text;
        readonly slots: readonly (Item | null)[];
        readonly ownSlots: readonly (Item | null)[];
      }
    | undefined;
}

interface Expiring<T> {
  readonly shown: T;
  readonly until: number;
}

/**
 * Describes what one player sees. Create it before the player connects, so it misses no greeting.
 */
export class PlayerView {
  readonly player: HeadlessPlayer;
  readonly chat = new UnsentItems<StyledLine>(HISTORY_LIMITS.chat);
  readonly #engine: Engine;
  readonly #container: ContainerView | undefined;
  #title: Expiring<Screen['title']> | undefined;
  #actionBar: Expiring<StyledLine> | undefined;
  #nearby: Expiring<readonly HeadlessPlayer[]> | undefined;

  constructor(engine: Engine, player: HeadlessPlayer, container?: ContainerView) {
    this.#engine = engine;
    this.#container = container;
    this.player = player;
    this.#listen('on');
  }

  screen(): Screen {
    const { id, name, display, inventory, heldSlot, health, maxHealth, food } = this.player;
    const { sidebar, bossBars } = display;
    const menu = display.menu ?? this.#container?.shown;
    const member = membershipOf(this.#engine, this.player);
    return {
      id,
      name,
      round: member && keyOf(member.round.plugin, member.round.id),
      spectating: member?.spectating ?? false,
      health,
      maxHealth,
      food,
      hotbar: inventory.slice(0, HOTBAR_SLOTS).map(stackOf),
      heldSlot,
      sidebar: sidebar && { title: lineOf(sidebar.title), lines: sidebar.lines.map(lineOf) },
      bossBars: Array.from(bossBars.values(), ({ title, progress, color = 'purple' }) => ({
        title: lineOf(title),
        progress,
        color,
      })),
      title: this.#current(this.#title),
      actionBar: this.#current(this.#actionBar),
      menu: menu && {
        title: lineOf(menu.title),
        slots: menu.slots.map(stackOf),
        own: menu.ownSlots?.map(stackOf) ?? [],
      },
    };
  }

  /**
   * Returns the player and the others whom they can see. In a round, the others are its members.
   * Outside a round, they are the players nearby.
   */
  figures(frame: Frame): PlayerMarker[] {
    const { player } = this;
    const members = membershipOf(this.#engine, player)?.round.players;
    if (members) {
      return members.filter((one) => player.canSee(one)).map((one) => markerOf(one.body, one));
    }
    const isNear = (other: HeadlessPlayer): boolean => {
      const { world, x, z } = other.location;
      const inside = Math.min(x - frame.x, z - frame.z) >= 0 && world === frame.world;
      return inside && x < frame.x + frame.width && z < frame.z + frame.depth && other !== player;
    };
    let others = this.#current(this.#nearby);
    if (!others) {
      others = player.host.players.filter(isNear).slice(0, MAX_NEARBY_PLAYERS);
      this.#nearby = { shown: others, until: this.#engine.tick + LOOK_AROUND_TICKS };
    }
    const seen = others.filter((other) => isNear(other) && player.canSee(other));
    return [player, ...seen].map((one) => markerOf(one));
  }

  close(): void {
    this.#listen('off');
  }

  #listen(verb: 'on' | 'off'): void {
    const { changes } = this.player.host;
    changes[verb]('message', this.#onMessage);
    changes[verb]('title', this.#onTitle);
    changes[verb]('action-bar', this.#onActionBar);
  }

  readonly #onMessage = (to: HeadlessPlayer, text: Text): void => {
    if (to === this.player) this.chat.add(lineOf(text));
  };

  readonly #onTitle = (to: HeadlessPlayer, shown: Title): void => {
    if (to !== this.player) return;
    const { title, subtitle, fadeIn = 0.5, stay = 3.5, fadeOut = 1 } = shown;
    const lines = { title: lineOf(title), subtitle: subtitle ? lineOf(subtitle) : [] };
    this.#title = this.#expiring(lines, fadeIn + stay + fadeOut / 2);
  };

  readonly #onActionBar = (to: HeadlessPlayer, text: Text): void => {
    if (to === this.player) this.#actionBar = this.#expiring(lineOf(text), ACTION_BAR_SECONDS);
  };

  #expiring<T>(shown: T, seconds: number): Expiring<T> {
    return { shown, until: this.#engine.tick + seconds * TICKS_PER_SECOND };
  }

  #current<T>(expiring: Expiring<T> | undefined): T | undefined {
    return expiring && this.#engine.tick < expiring.until ? expiring.shown : undefined;
  }
}
