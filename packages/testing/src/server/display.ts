import type {
  BossBar,
  Item,
  Particles,
  Position,
  ResourcePack,
  Sound,
  Title,
} from '@arenakit/core';
import { HeadlessDisplay } from '@arenakit/headless/internal';
import { parse, toPlain, type Text } from '@arenakit/text';

export interface ShownMenu {
  readonly title: string;
  readonly rows: number;
  /** The slots, row by row. Names and lore are plain strings. */
  readonly slots: readonly (Item | null)[];
  /** The items that are shown in place of the player's inventory, if there are any. */
  readonly ownSlots: readonly (Item | null)[] | undefined;
}

export interface ShownSidebar {
  readonly title: string;
  readonly lines: readonly string[];
}

export interface ShownTitle {
  readonly title: string;
  readonly subtitle?: string;
}

export interface HeardSound extends Sound {
  /** This is absent for a sound that was played at the player's own position. */
  readonly position?: Position;
}

export interface ShownBossBar extends Omit<BossBar, 'title'> {
  readonly title: string;
}

const withoutMarkup = (markup: string): string => toPlain(parse(markup));

function withPlainText(item: Item | null): Item | null {
  if (!item) return null;
  const { name, lore } = item;
  return {
    ...item,
    ...(name && { name: withoutMarkup(name) }),
    ...(lore && { lore: lore.map(withoutMarkup) }),
  };
}

/** A display that keeps a history of what it showed, and returns texts as plain strings. */
export class TestDisplay extends HeadlessDisplay {
  readonly titles: ShownTitle[] = [];
  readonly actionBars: string[] = [];
  readonly sounds: Sound[] = [];
  readonly particles: Particles[] = [];
  readonly resourcePacks: ResourcePack[] = [];

  override showTitle(shown: Title): void {
    const { title, subtitle } = shown;
    this.titles.push({ title: toPlain(title), ...(subtitle && { subtitle: toPlain(subtitle) }) });
    super.showTitle(shown);
  }

  override showActionBar(text: Text): void {
    this.actionBars.push(toPlain(text));
    super.showActionBar(text);
  }

  override playSound(sound: Sound): void {
    this.sounds.push(sound);
    super.playSound(sound);
  }

  override playSoundAt(sound: Sound, position: Position): boolean {
    const isHeard = super.playSoundAt(sound, position);
    const heard: HeardSound = { ...sound, position };
    if (isHeard) this.sounds.push(heard);
    return isHeard;
  }

  override showParticles(particles: Particles): boolean {
    const isSeen = super.showParticles(particles);
    if (isSeen) this.particles.push(particles);
    return isSeen;
  }

  override offerResourcePack(pack: ResourcePack): void {
    this.resourcePacks.push(pack);
    super.offerResourcePack(pack);
  }

  /** @internal */
  readMenu(): ShownMenu | undefined {
    if (!this.menu) return undefined;
    const { title, slots, ownSlots } = this.menu;
    return {
      title: toPlain(title),
      rows: slots.length / 9,
      slots: slots.map(withPlainText),
      ownSlots: ownSlots?.map(withPlainText),
    };
  }

  /** @internal */
  readSidebar(): ShownSidebar | undefined {
    if (!this.sidebar) return undefined;
    const { title, lines } = this.sidebar;
    return { title: toPlain(title), lines: lines.map((line) => toPlain(line)) };
  }

  /** @internal */
  readBossBars(): ShownBossBar[] {
    return Array.from(this.bossBars.values(), (bar) => ({ ...bar, title: toPlain(bar.title) }));
  }
}
