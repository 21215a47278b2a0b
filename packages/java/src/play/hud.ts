import { show } from '@arenakit/base';
import {
  TICKS_PER_SECOND,
  type Particles,
  type Position,
  type ResourcePack,
  type Sound,
  type Title,
} from '@arenakit/core';
import { soundIn } from '@arenakit/game-data';
import type { Text } from '@arenakit/text';
import { isResourceName } from '../content/game-data.js';
import { toNbt } from '../content/nbt.js';
import { uuidFrom } from '../login/identity.js';
import { sharedPacket } from '../wire/protocol.js';
import { particleFields } from '../world/particles.js';
import { BossBarSync } from './boss-bars.js';
import type { SessionContext } from './session-context.js';
import { NameColorSync } from './name-colors.js';
import { SidebarSync } from './sidebar.js';

const MAX_INT = 2 ** 31 - 1;
/** A client disconnects at a longer string. */
const MAX_URL_LENGTH = 32_767;

const NO_SUBTITLE = sharedPacket('set_title_subtitle', { text: toNbt('') });

const asInt = (value: number): number =>
  Math.max(-MAX_INT, Math.min(MAX_INT, Math.round(value) || 0));
const ticksIn = (seconds: number): number => Math.max(0, asInt(seconds * TICKS_PER_SECOND));

/** Shows a client everything in its player's `Display`, except the menu. */
export class HudSync {
  readonly bossBars: BossBarSync;
  readonly scoreboard: SidebarSync;
  readonly nameColors: NameColorSync;
  readonly #context: SessionContext;
  readonly #sounds: (Sound & { readonly position: Position | undefined })[] = [];

  constructor(context: SessionContext) {
    this.#context = context;
    this.bossBars = new BossBarSync(context);
    this.scoreboard = new SidebarSync(context);
    this.nameColors = new NameColorSync(context);
  }

  showMessage(text: Text): void {
    const { connection, encoder } = this.#context;
    connection.send(encoder.textPacket('system_chat', text));
  }

  showTitle({ title, subtitle, fadeIn = 0.5, stay = 3.5, fadeOut = 1 }: Title): void {
    const { connection, encoder } = this.#context;
    const times = { fadeIn: ticksIn(fadeIn), stay: ticksIn(stay), fadeOut: ticksIn(fadeOut) };
    connection.write('set_title_time', times);
    // An empty subtitle is sent too, or the client would keep the previous title's subtitle.
    connection.send(
      subtitle
        ? encoder.textPacket('set_title_subtitle', subtitle)
        : NO_SUBTITLE(connection.protocol),
    );
    connection.send(encoder.textPacket('set_title_text', title));
  }

  showActionBar(text: Text): void {
    const { connection, encoder } = this.#context;
    connection.send(encoder.textPacket('action_bar', text));
  }

  offerResourcePack({ url, sha1 = '', required = false, prompt }: ResourcePack): void {
    const { connection, encoder, log } = this.#context;
    if (url.length > MAX_URL_LENGTH) {
      const problem = `its address has more than ${MAX_URL_LENGTH} characters`;
      return log.writeOnce('warn', `A resource pack is not offered, because ${problem}.`);
    }
    // A client disconnects at a hash of more than 40 characters.
    const hash = /^[0-9a-f]{40}$/i.test(sha1) ? sha1.toLowerCase() : '';
    if (sha1 !== '' && hash === '') {
      const problem = `its sha1 must be 40 hexadecimal digits, not ${show(sha1)}`;
      log.writeOnce('warn', `A resource pack is offered without a hash, because ${problem}.`);
    }
    connection.write('add_resource_pack', {
      uuid: uuidFrom(url),
      url,
      hash,
      forced: required,
      promptMessage: prompt && encoder.text(prompt),
    });
  }

  /**
   * The sound is sent at the end of the tick, so that it plays in the right place after a teleport.
   */
  playSound(sound: Sound, position?: Position): void {
    if (isResourceName(sound.name)) this.#sounds.push({ ...sound, position });
    else this.#context.encoder.warnUnknown('sound', sound.name, 'It is not played.');
  }

  showParticles(particles: Particles): void {
    this.#context.connection.write('world_particles', particleFields(particles));
  }

  update(): void {
    const { connection, player } = this.#context;
    this.bossBars.update();
    this.scoreboard.update();
    this.nameColors.update();
    if (this.#sounds.length === 0) return;
    for (const { name, volume = 1, pitch = 1, position } of this.#sounds.splice(0)) {
      const { x, y, z } = position ?? player.location;
      connection.write('sound_effect', {
        sound: { data: { soundName: soundIn(name, connection.protocol.version) } },
        soundCategory: 'master',
        x: asInt(x * 8),
        y: asInt(y * 8),
        z: asInt(z * 8),
        volume,
        pitch,
        seed: BigInt(player.host.ticks),
      });
    }
  }
}
