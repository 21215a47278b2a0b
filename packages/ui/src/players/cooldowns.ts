import { assertFunction } from '@arenakit/base';
import { MGPlayer, TICKS_PER_SECOND, type Feature } from '@arenakit/core';
import { toTicks } from '@arenakit/core/internal';
import { bodyOf, type Viewer } from '../viewers/audience.js';
import { UiContext } from '../viewers/context.js';
import { textOf, type Label } from '../viewers/label.js';
import { LinkedScope, type Scoped } from '../viewers/linked-scope.js';

/** The options of a cooldown. When its `scope` ends, all of its running waits end too. */
export interface CooldownOptions<Subject> extends Scoped {
  /**
   * Is called when the time runs out. It is not called when the cooldown is cleared, restarted or
   * ended by its scope.
   */
  readonly onExpire?: (subject: Subject) => unknown;
  /** Returns the message that `check` sends. It receives the seconds left, rounded up. */
  readonly message?: (seconds: number) => Label;
}

/** A wait between uses. `Subject` is a player, or nothing for a cooldown that everyone shares. */
export interface Cooldown<Subject> {
  /** Starts the cooldown now, for its usual time unless `seconds` is given. 0 seconds clears it. */
  start(subject: Subject, options?: { readonly seconds?: number }): void;
  clear(subject: Subject): void;
  isActive(subject: Subject): boolean;
  /** Returns the seconds that are left, exact to one tick. */
  timeLeft(subject: Subject): number;
  /**
   * Returns true if the cooldown is over. Otherwise it tells the player how long is left, at most
   * once for each second.
   */
  check(player: Viewer): boolean;
  /**
   * Calls `check`, and starts the cooldown if the check passes. Returns the result of the check.
   */
  use(player: Viewer): boolean;
}

/** Creates cooldowns. They end when their plugin is unloaded. */
export interface Cooldowns {
  /**
   * Creates a cooldown for each player. If it is started for an `MGPlayer`, it ends when they leave
   * the round. For a `Player`, it survives a reconnect.
   */
  perPlayer(seconds: number, options?: CooldownOptions<Viewer>): Cooldown<Viewer>;
  /** Creates a cooldown that everyone shares. */
  global(seconds: number, options?: CooldownOptions<void>): Cooldown<void>;
}

interface RunningCooldown {
  readonly endsAt: number;
  readonly lifetime: LinkedScope;
  /**
   * The seconds that each player was last told, because a held button checks several times a
   * second.
   */
  told?: Map<string, number>;
}

function createCooldown<Subject extends Viewer | undefined>(
  context: UiContext,
  usual: number,
  { onExpire, message, scope, shared }: CooldownOptions<Subject> & { shared: boolean },
): Cooldown<Subject> {
  toTicks(usual, 'A cooldown');
  if (onExpire !== undefined) assertFunction(onExpire, "A cooldown's onExpire");
  const { scheduler } = context.engine;
  const whole = new LinkedScope(context.plugin, scope);
  const pending = new Map<string, RunningCooldown>();
  const keyOf = (subject: Subject): string => (shared ? '' : bodyOf(subject as Viewer).id);
  const subjectOf = (player: Viewer): Subject => (shared ? undefined : player) as Subject;

  const cooldown: Cooldown<Subject> = {
    start(subject, { seconds = usual } = {}) {
      const key = keyOf(subject);
      const ticks = toTicks(seconds, 'A cooldown');
      cooldown.clear(subject);
      if (seconds === 0) return;
      const lifetime = new LinkedScope(whole, subject instanceof MGPlayer ? subject : undefined);
      const task = scheduler.after(ticks, () => {
        lifetime.close();
        if (onExpire) context.attempt("A cooldown's onExpire", () => onExpire(subject));
      });
      pending.set(key, { endsAt: scheduler.now + ticks, lifetime });
      lifetime.onClose(() => {
        task.cancel();
        pending.delete(key);
      });
    },

    clear: (subject) => pending.get(keyOf(subject))?.lifetime.close(),

    isActive: (subject) => cooldown.timeLeft(subject) > 0,

    timeLeft(subject) {
      const endsAt = pending.get(keyOf(subject))?.endsAt ?? scheduler.now;
      return (endsAt - scheduler.now) / TICKS_PER_SECOND;
    },

    check(player) {
      const body = bodyOf(player);
      const subject = subjectOf(player);
      const seconds = Math.ceil(cooldown.timeLeft(subject));
      const wait = pending.get(keyOf(subject));
      if (!wait || seconds === 0) return true;
      if (wait.told?.get(body.id) === seconds) return false;
      (wait.told ??= new Map()).set(body.id, seconds);
      const label = message?.(seconds) ?? context.t('arenakit.cooldown.wait', { seconds });
      body.sendMessage(textOf(label, body.locale));
      return false;
    },

    use(player) {
      const ready = cooldown.check(player);
      if (ready) cooldown.start(subjectOf(player));
      return ready;
    },
  };
  return cooldown;
}

/**
 * The feature for waits between uses. A running cooldown costs no work per tick until it runs out.
 *
 * @example
 * ```ts
 * import { cooldowns } from 'arenakit/ui';
 *
 * const dash = mg.use(cooldowns).perPlayer(5);
 * mg.on('player:interacted', ({ player }) => {
 *   if (dash.use(player)) player.body.addEffect('speed', { seconds: 1, amplifier: 3 });
 * });
 * ```
 */
export const cooldowns: Feature<Cooldowns> = {
  name: 'cooldowns',
  shared: true,
  install: (engine) => (mg) => {
    const context = new UiContext(engine, mg);
    return {
      perPlayer: (seconds, options = {}) =>
        createCooldown(context, seconds, { ...options, shared: false }),
      global: (seconds, options = {}) =>
        createCooldown<undefined>(context, seconds, { ...options, shared: true }),
    };
  },
};
