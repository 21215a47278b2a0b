import { assertFunction } from '@arenakit/base';
import { MGPlayer, TICKS_PER_SECOND, type Feature } from '@arenakit/core';
import { toTicks } from '@arenakit/core/internal';
import { bodyOf, type Viewer } from '../viewers/audience.js';
import { Context } from '../viewers/context.js';
import { textOf, type Label } from '../viewers/label.js';
import { Lifetime, type Scoped } from '../viewers/lifetime.js';

/** With its `scope`, everything that is pending ends. */
export interface CooldownOptions<Subject> extends Scoped {
  /** When it runs out, but not when it is cleared, started anew or ended with its scope. */
  readonly onExpire?: (subject: Subject) => unknown;
  /** What `check` says, given the seconds that are left, rounded up. */
  readonly message?: (seconds: number) => Label;
}

/** `Subject` is a player, or nothing for a cooldown that everyone shares. */
export interface Cooldown<Subject> {
  /** From now, for its usual time unless `seconds` is given. With 0 it is cleared. */
  start(subject: Subject, options?: { readonly seconds?: number }): void;
  clear(subject: Subject): void;
  isActive(subject: Subject): boolean;
  /** Seconds, to the tick. */
  timeLeft(subject: Subject): number;
  /** True if it is over. If not, tells the player how long is left, once for each second. */
  check(player: Viewer): boolean;
  /** `check`, and `start` if that passes. */
  use(player: Viewer): boolean;
}

/** No cooldown outlasts its plugin. */
export interface Cooldowns {
  /** Started for an `MGPlayer`, it ends when they leave. For a `Player`, it outlasts a reconnect. */
  perPlayer(seconds: number, options?: CooldownOptions<Viewer>): Cooldown<Viewer>;
  /** One that everyone shares. */
  global(seconds: number, options?: CooldownOptions<void>): Cooldown<void>;
}

interface Pending {
  readonly endsAt: number;
  readonly life: Lifetime;
  /** What each player was last told, since a held button asks several times a second. */
  told?: Map<string, number>;
}

function createCooldown<Subject extends Viewer | undefined>(
  context: Context,
  usual: number,
  { onExpire, message, scope, shared }: CooldownOptions<Subject> & { shared: boolean },
): Cooldown<Subject> {
  toTicks(usual, 'A cooldown');
  if (onExpire !== undefined) assertFunction(onExpire, "A cooldown's onExpire");
  const { scheduler } = context.engine;
  const whole = new Lifetime(context.plugin, scope);
  const pending = new Map<string, Pending>();
  const keyOf = (subject: Subject): string => (shared ? '' : bodyOf(subject as Viewer).id);
  const subjectOf = (player: Viewer): Subject => (shared ? undefined : player) as Subject;

  const cooldown: Cooldown<Subject> = {
    start(subject, { seconds = usual } = {}) {
      const [key, ticks] = [keyOf(subject), toTicks(seconds, 'A cooldown')];
      cooldown.clear(subject);
      if (seconds === 0) return;
      const life = new Lifetime(whole, subject instanceof MGPlayer ? subject : undefined);
      const task = scheduler.after(ticks, () => {
        life.close();
        if (onExpire) context.attempt("A cooldown's onExpire", () => onExpire(subject));
      });
      pending.set(key, { endsAt: scheduler.now + ticks, life });
      life.onClose(() => {
        task.cancel();
        pending.delete(key);
      });
    },

    clear: (subject) => pending.get(keyOf(subject))?.life.close(),

    isActive: (subject) => cooldown.timeLeft(subject) > 0,

    timeLeft(subject) {
      const endsAt = pending.get(keyOf(subject))?.endsAt ?? scheduler.now;
      return (endsAt - scheduler.now) / TICKS_PER_SECOND;
    },

    check(player) {
      const [body, subject] = [bodyOf(player), subjectOf(player)];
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

/** Waits between uses. One that is pending costs a tick nothing until it runs out. */
export const cooldowns: Feature<Cooldowns> = {
  name: 'cooldowns',
  shared: true,
  install: (engine) => (mg) => {
    const context = new Context(engine, mg);
    return {
      perPlayer: (seconds, options = {}) =>
        createCooldown(context, seconds, { ...options, shared: false }),
      global: (seconds, options = {}) =>
        createCooldown<undefined>(context, seconds, { ...options, shared: true }),
    };
  },
};
