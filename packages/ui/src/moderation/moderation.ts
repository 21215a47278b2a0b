import { show } from '@arenakit/base';
import { InvalidArgumentError, MGPlayer, type Feature } from '@arenakit/core';
import { toTicks } from '@arenakit/core/internal';
import { bodyOf, type Viewer } from '../viewers/audience.js';
import { Context } from '../viewers/context.js';
import { Lifetime, type Scoped } from '../viewers/lifetime.js';
import { ChatChannel, type ChatChannelOptions } from './channel.js';
import { Moderator } from './moderator.js';
import { sight } from './sight.js';
import { EVERYONE, type Switches } from './switches.js';

/** They apply to turning a switch on. Turning it off ends it, whichever plugin set it. */
export interface SwitchOptions extends Scoped {
  /** It also ends after this long. */
  readonly seconds?: number;
}

/**
 * Each switch holds on the whole server, in every plugin's rounds. Set for a `Player`, it outlasts a
 * reconnect; for an `MGPlayer`, it ends when they leave. All end with the plugin that set them.
 */
export interface Moderation {
  /**
   * Unseen, unlisted and unknown to commands, but for those with `arenakit.vanish.see`. Someone who is
   * granted that while online sees them from the next vanishing, or their own next connect.
   */
  setVanished(player: Viewer, vanished: boolean, options?: SwitchOptions): void;
  isVanished(player: Viewer): boolean;
  /** `arenakit.mute.bypass` lets a player speak all the same, here and in a muted chat. */
  setMuted(player: Viewer, muted: boolean, options?: SwitchOptions): void;
  isMuted(player: Viewer): boolean;
  setChatMuted(muted: boolean, options?: SwitchOptions): void;
  readonly chatMuted: boolean;
  /** Nothing hurts them, and the void sends them to a spawn. `setHealth` still works. */
  setGod(player: Viewer, god: boolean, options?: SwitchOptions): void;
  isGod(player: Viewer): boolean;
  /** False stops players from hurting each other. True leaves it to each round's config again. */
  setPvp(allowed: boolean, options?: SwitchOptions): void;
  readonly pvp: boolean;
  createChannel(options?: ChatChannelOptions): ChatChannel;
}

function flag(value: boolean): boolean {
  if (typeof value === 'boolean') return value;
  throw new InvalidArgumentError(`A switch is set to true or false, not ${show(value)}.`);
}

/** Vanishing, muting, chat channels, a PvP switch and god mode. */
export const moderation: Feature<Moderation> = {
  name: 'moderation',
  shared: true,
  install(engine) {
    const moderator = new Moderator(engine);
    const { vanished, muted, gods, peace, users } = moderator;
    const isVanished = ({ id }: Viewer): boolean => vanished.isOn(id);
    return (mg) => {
      const context = new Context(engine, mg);
      users.add(context);
      mg.use(sight).isVanished = isVanished;
      context.plugin.onClose(() => users.delete(context));

      function set(
        switches: Switches,
        player: Viewer | typeof EVERYONE,
        on: boolean,
        { scope, seconds }: SwitchOptions = {},
      ): void {
        const id = player === EVERYONE ? player : bodyOf(player).id;
        if (!flag(on)) return switches.turnOff(id);
        const ticks = seconds === undefined ? undefined : toTicks(seconds, "A switch's time");
        const member = player instanceof MGPlayer ? player : undefined;
        const life = new Lifetime(context.plugin, scope, member);
        const task = ticks === undefined ? undefined : engine.scheduler.after(ticks, life.close);
        life.onClose(() => task?.cancel());
        switches.turnOn(id, life);
      }

      return {
        setVanished(player, on, options) {
          if (on) context.need('Vanishing', 'hiding');
          set(vanished, player, on, options);
        },
        isVanished,
        setMuted(player, on, options) {
          if (on) context.need('Muting', 'chat');
          set(muted, player, on, options);
        },
        isMuted: ({ id }) => muted.isOn(id),
        setChatMuted(on, options) {
          if (on) context.need('Muting', 'chat');
          set(muted, EVERYONE, on, options);
        },
        get chatMuted() {
          return muted.isOn(EVERYONE);
        },
        setGod: (player, on, options) => set(gods, player, on, options),
        isGod: ({ id }) => gods.isOn(id),
        setPvp: (allowed, options) => set(peace, EVERYONE, !flag(allowed), options),
        get pvp() {
          return !peace.isOn(EVERYONE);
        },
        createChannel(options = {}) {
          context.need('A chat channel', 'chat');
          return new ChatChannel(context, moderator, options);
        },
      };
    };
  },
};
