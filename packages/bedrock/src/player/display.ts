import {
  TICKS_PER_SECOND,
  type BossBar,
  type Display,
  type MenuView,
  type Sidebar,
  type Sound,
  type Title,
} from '@arenakit/core';
import { withoutNamespace } from '@arenakit/core/internal';
import type { Text } from '@arenakit/text';
import type { Player } from '@minecraft/server';
import type { BedrockRuntime } from '../runtime.js';
import { renames } from '../world/block-names.js';
import { toCodes } from '../world/block-converter.js';
import type { PlayerHandle } from './player-handle.js';
import { MenuForms } from './menu-forms.js';

/** The action bar fades after about two seconds, and a message in it lasts for three. */
const REFRESH_TICKS = TICKS_PER_SECOND;
const MESSAGE_TICKS = 3 * TICKS_PER_SECOND;
const BAR_WIDTH = 20;
const BAR_COLORS = {
  pink: 'd',
  blue: '9',
  red: 'c',
  green: 'a',
  yellow: 'e',
  purple: '5',
  white: 'f',
};

const SOUNDS = new Map(
  renames(
    `entity.player.levelup=random.levelup entity.experience_orb.pickup=random.orb
ui.button.click=random.click entity.item.pickup=random.pop entity.generic.explode=random.explode
entity.villager.no=mob.villager.no entity.villager.yes=mob.villager.yes
entity.ender_dragon.growl=mob.enderdragon.growl entity.enderman.teleport=mob.endermen.portal
entity.firework_rocket.launch=firework.launch block.anvil.land=random.anvil_land`,
  ),
);

function lineOf({ title, progress, color = 'purple' }: BossBar): string {
  const full = Math.round(Math.min(1, Math.max(0, progress)) * BAR_WIDTH);
  return `${toCodes(title)}§r §${BAR_COLORS[color]}${'|'.repeat(full)}§8${'|'.repeat(BAR_WIDTH - full)}`;
}

/**
 * Shows titles, bars and menus to one player. Bedrock has only one sidebar for the whole world, so
 * sidebars and boss bars are shown in the action bar.
 */
export class BedrockDisplay implements Display {
  readonly forms: MenuForms;
  readonly #handle: PlayerHandle;
  readonly #runtime: BedrockRuntime;
  readonly #bars = new Map<string, string>();
  #sidebar: readonly string[] = [];
  #message: { readonly line: string; readonly until: number } | undefined;
  #shown = '';
  #dueAt = Infinity;

  constructor(handle: PlayerHandle, runtime: BedrockRuntime) {
    this.#handle = handle;
    this.#runtime = runtime;
    this.forms = new MenuForms(handle, runtime);
  }

  showTitle({ title, subtitle, fadeIn = 0.5, stay = 3.5, fadeOut = 1 }: Title): void {
    const ticks = (seconds: number): number => Math.round(seconds * TICKS_PER_SECOND);
    this.#handle.write(({ onScreenDisplay }) =>
      // A subtitle is shown only under a title.
      onScreenDisplay.setTitle(toCodes(title) || ' ', {
        subtitle: subtitle ? toCodes(subtitle) : '',
        fadeInDuration: ticks(fadeIn),
        stayDuration: ticks(stay),
        fadeOutDuration: ticks(fadeOut),
      }),
    );
  }

  showActionBar(text: Text): void {
    this.#message = { line: toCodes(text), until: this.#runtime.tick + MESSAGE_TICKS };
    this.#dueAt = 0;
  }

  playSound({ name, volume = 1, pitch = 1 }: Sound): void {
    const java = withoutNamespace(name);
    const id = SOUNDS.get(java) ?? java.replace('block.note_block.', 'note.');
    this.#handle.write((entity) => entity.playSound(id, { volume, pitch }));
  }

  setBossBar(id: string, bar: BossBar | undefined): void {
    if (bar) this.#bars.set(id, lineOf(bar));
    else this.#bars.delete(id);
    this.#dueAt = 0;
  }

  setSidebar(sidebar: Sidebar | undefined): void {
    this.#sidebar = sidebar ? [sidebar.title, ...sidebar.lines].map(toCodes) : [];
    this.#dueAt = 0;
  }

  setMenu(menu: MenuView | undefined): void {
    this.forms.set(menu);
  }

  setNameColor(): void {
    this.#runtime.warnOnce('Bedrock cannot colour a name for one viewer.');
  }

  offerResourcePack(): void {
    this.#runtime.warnOnce('Bedrock cannot offer a resource pack from a script.');
  }

  tick(entity: Player): void {
    this.forms.show(entity);
    const now = this.#runtime.tick;
    if (now < this.#dueAt) return;
    const message = this.#message && now < this.#message.until ? this.#message.line : '';
    const text = [...this.#bars.values(), ...this.#sidebar, ...(message ? [message] : [])].join(
      '§r\n',
    );
    if (text || this.#shown) entity.onScreenDisplay.setActionBar(text || ' ');
    this.#shown = text;
    this.#dueAt = text ? now + REFRESH_TICKS : Infinity;
  }
}
