import { TICKS_PER_SECOND, type ResourcePack, type Sound, type Title } from '@arenakit/core';
import type { Text } from '@arenakit/text';
import { isResourceName } from '../content/game-data.js';
import { toNbt } from '../content/nbt.js';
import { textNbt } from '../content/text.js';
import { uuidFrom } from '../login/identity.js';
import { BossBars } from './boss-bars.js';
import type { Link } from './link.js';
import { NameColors } from './name-colors.js';
import { Scoreboard } from './scoreboard.js';

const INT = 2 ** 31 - 1;

const asInt = (value: number): number => Math.max(-INT, Math.min(INT, Math.round(value) || 0));
const ticksIn = (seconds: number): number => Math.max(0, asInt(seconds * TICKS_PER_SECOND));

/** All of a player's `Display` but the menu. */
export class Hud {
  readonly bossBars: BossBars;
  readonly scoreboard: Scoreboard;
  readonly nameColors: NameColors;
  readonly #link: Link;
  readonly #sounds: Sound[] = [];

  constructor(link: Link) {
    this.#link = link;
    this.bossBars = new BossBars(link);
    this.scoreboard = new Scoreboard(link);
    this.nameColors = new NameColors(link);
  }

  showTitle({ title, subtitle, fadeIn = 0.5, stay = 3.5, fadeOut = 1 }: Title): void {
    const { connection } = this.#link;
    const times = { fadeIn: ticksIn(fadeIn), stay: ticksIn(stay), fadeOut: ticksIn(fadeOut) };
    connection.write('set_title_time', times);
    // Without this, a client would keep the last title's subtitle.
    connection.write('set_title_subtitle', { text: subtitle ? textNbt(subtitle) : toNbt('') });
    connection.write('set_title_text', { text: textNbt(title) });
  }

  showActionBar(text: Text): void {
    this.#link.connection.write('action_bar', { text: textNbt(text) });
  }

  offerResourcePack({ url, sha1 = '', required = false, prompt }: ResourcePack): void {
    this.#link.connection.write('add_resource_pack', {
      ...{ uuid: uuidFrom(url), url, hash: sha1.toLowerCase(), forced: required },
      promptMessage: prompt && textNbt(prompt),
    });
  }

  /** It waits for the end of the tick, so that it plays where a teleport has put them. */
  playSound(sound: Sound): void {
    if (isResourceName(sound.name)) this.#sounds.push(sound);
    else this.#link.catalogue.lacks('sound', sound.name, 'It is not played.');
  }

  update(): void {
    const { connection, player } = this.#link;
    this.bossBars.update();
    this.scoreboard.update();
    this.nameColors.update();
    if (this.#sounds.length === 0) return;
    for (const { name, volume = 1, pitch = 1 } of this.#sounds.splice(0)) {
      const { x, y, z } = player.location;
      connection.write('sound_effect', {
        sound: { data: { soundName: name } },
        soundCategory: 'master',
        ...{ x: asInt(x * 8), y: asInt(y * 8), z: asInt(z * 8) },
        ...{ volume, pitch, seed: BigInt(player.host.ticks) },
      });
    }
  }
}
