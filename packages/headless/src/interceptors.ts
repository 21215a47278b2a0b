import { ExtensionList } from '@arenakit/base';

/**
 * The methods through which code outside the host acts on one player. `client` is a `Client`,
 * `display` is a `HeadlessDisplay` and `body` is a `HeadlessPlayer`. Recordings store these names,
 * so a name may be added but never changed.
 */
export const PLAYER_METHODS = {
  // prettier-ignore
  client: [
    'move', 'land', 'exert', 'respawn', 'sneak', 'fly', 'chat', 'command',
    'breakBlock', 'placeBlock', 'writeSign', 'click', 'attack', 'shoot', 'fish', 'eat',
    'throwItem', 'release', 'useBucket',
    'hold', 'drop', 'conjure', 'clickSlot', 'stowCursor', 'swapWithCursor', 'swapWithContainer',
    'startUsing', 'stopUsing', 'sprint',
    'clickPlayer',
    'ignite',
    'clickEntity',
  ],
  display: ['clickMenu', 'closeMenu'],
  // prettier-ignore
  body: [
    'teleport', 'give', 'setSlot', 'setGameMode', 'setHealth', 'hurt', 'setFood',
    'addEffect', 'removeEffect', 'setMaxHealth', 'extinguish', 'clearCursor',
  ],
} as const;

export type PlayerTarget = keyof typeof PLAYER_METHODS;
export type PlayerMethod<Target extends PlayerTarget> = (typeof PLAYER_METHODS)[Target][number];

/** One call of a method in `PLAYER_METHODS`. */
export interface PlayerCall<Player> {
  readonly on: PlayerTarget;
  readonly player: Player;
  readonly method: PlayerMethod<PlayerTarget>;
  /** The arguments exactly as the caller passed them, without defaults. */
  readonly args: readonly unknown[];
}

/** Wraps the inputs of a host. Each method must call `run` once, before it returns. */
export interface HostInterceptor<Player> {
  /** Wraps the host's own part of a tick. Bots and clients take their turns after it. */
  tick(run: () => void): void;
  connect(player: Player, run: () => void): void;
  disconnect(player: Player, run: () => void): void;
  /** Must return the result of `run`. */
  call<Result>(call: PlayerCall<Player>, run: () => Result): Result;
}

/** Passes each input of a host through the registered interceptors. The newest is the outermost. */
export class HostInterceptors<Player> extends ExtensionList<HostInterceptor<Player>> {
  tick(action: () => void): void {
    this.#wrap(action, (interceptor, run) => interceptor.tick(run));
  }

  connect(player: Player, action: () => void): void {
    this.#wrap(action, (interceptor, run) => interceptor.connect(player, run));
  }

  disconnect(player: Player, action: () => void): void {
    this.#wrap(action, (interceptor, run) => interceptor.disconnect(player, run));
  }

  call<Target extends PlayerTarget, Result>(
    on: Target,
    player: Player,
    method: PlayerMethod<Target>,
    args: ArrayLike<unknown>,
    action: () => Result,
  ): Result {
    if (this.all.length === 0) return action();
    const call = { on, player, method, args: Array.from(args) };
    return this.#wrap(action, (interceptor, run) => interceptor.call(call, run));
  }

  #wrap<Result>(
    action: () => Result,
    intercept: (interceptor: HostInterceptor<Player>, run: () => Result) => Result,
  ): Result {
    let run = action;
    for (const interceptor of this.all) {
      const inner = run;
      run = () => intercept(interceptor, inner);
    }
    return run();
  }
}
