import { show } from '@arenakit/base';
import { InvalidArgumentError, MGPlayer, type Feature } from '@arenakit/core';
import { toTicks } from '@arenakit/core/internal';
import { bodyOf, type Viewer } from '../viewers/audience.js';
import { UiContext } from '../viewers/context.js';
import { LinkedScope, type Scoped } from '../viewers/linked-scope.js';
import { ChatChannel, type ChatChannelOptions } from './channel.js';
import { ModerationState } from './moderation-state.js';
import { EVERYONE, type SwitchSet } from './switch-set.js';

/** The options for turning a switch on. Turning a switch off ends it, whichever plugin set it. */
export interface SwitchOptions extends Scoped {
  /** The switch also ends after this many seconds. */
  readonly seconds?: number;
}

/**
 * Each switch applies to the whole server, in every plugin's rounds. If it is set for a `Player`,
 * it survives a reconnect. If it is set for an `MGPlayer`, it ends when they leave the round. Every
 * switch ends when the plugin that set it is unloaded.
 */
export interface Moderation {
  /**
   * Hides a player from the world, lists, counts, broadcasts and commands, except for players who have
   * `arenakit.vanish.see`. A player who gets that permission while online sees vanished players
   * after someone next vanishes, or after reconnecting.
   */
  setVanished(player: Viewer, vanished: boolean, options?: SwitchOptions): void;
  isVanished(player: Viewer): boolean;
  /**
   * Mutes a player. With `arenakit.mute.bypass`, a player can still speak, also in a muted chat.
   */
  setMuted(player: Viewer, muted: boolean, options?: SwitchOptions): void;
  isMuted(player: Viewer): boolean;
  setChatMuted(muted: boolean, options?: SwitchOptions): void;
  readonly chatMuted: boolean;
  /** Protects a player from all damage. The void sends them to a spawn. `setHealth` still works. */
  setGod(player: Viewer, god: boolean, options?: SwitchOptions): void;
  isGod(player: Viewer): boolean;
  /** False stops players from hurting each other. True lets each round's config decide again. */
  setPvp(allowed: boolean, options?: SwitchOptions): void;
  readonly pvp: boolean;
  createChannel(options?: ChatChannelOptions): ChatChannel;
}

function flag(value: boolean): boolean {
  if (typeof value === 'boolean') return value;
  throw new InvalidArgumentError(`A switch is set to true or false, not ${show(value)}.`);
}

/**
 * The feature for vanishing, muting, chat channels, a PvP switch and god mode.
 *
 * @example
 * ```ts
 * import { moderation } from 'arenakit/ui';
 *
 * mg.use(moderation).setMuted(visitor, true, { seconds: 600 });
 * mg.use(moderation).setPvp(false, { scope: stage });
 * ```
 */
export const moderation: Feature<Moderation> = {
  name: 'moderation',
  shared: true,
  install(engine) {
    const state = new ModerationState(engine);
    const { vanished, muted, gods, pvpOff, users } = state;
    const isVanished = ({ id }: Viewer): boolean => vanished.isOn(id);
    return (mg) => {
      const context = new UiContext(engine, mg);
      users.add(context);
      context.plugin.onClose(() => users.delete(context));

      function set(
        switches: SwitchSet,
        player: Viewer | typeof EVERYONE,
        on: boolean,
        { scope, seconds }: SwitchOptions = {},
      ): void {
        const id = player === EVERYONE ? player : bodyOf(player).id;
        if (!flag(on)) return switches.turnOff(id);
        const ticks = seconds === undefined ? undefined : toTicks(seconds, "A switch's time");
        const member = player instanceof MGPlayer ? player : undefined;
        const lifetime = new LinkedScope(context.plugin, scope, member);
        const task =
          ticks === undefined ? undefined : engine.scheduler.after(ticks, lifetime.close);
        lifetime.onClose(() => task?.cancel());
        switches.turnOn(id, lifetime);
      }

      return {
        setVanished(player, on, options) {
          if (on) context.need('Vanishing', 'hiding');
          if (on) state.noteVanishing(bodyOf(player));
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
        setPvp: (allowed, options) => set(pvpOff, EVERYONE, !flag(allowed), options),
        get pvp() {
          return !pvpOff.isOn(EVERYONE);
        },
        createChannel(options = {}) {
          context.need('A chat channel', 'chat');
          return new ChatChannel(context, state, options);
        },
      };
    };
  },
};
