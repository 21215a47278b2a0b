import { guard } from '@arenakit/base';
import {
  MGPlayer,
  Round,
  UnsupportedError,
  type Capability,
  type FeatureContext,
  type Minigame,
} from '@arenakit/core';
import { toTicks } from '@arenakit/core/internal';
import { bodyOf, viewersIn, type Audience, type Viewer } from './audience.js';
import { messagesOf, type Messages } from './label.js';
import { LinkedScope, type ScopeLike } from './linked-scope.js';

/**
 * Gives a UI feature access to one plugin and the engine, and tracks how long viewers are present.
 */
export class UiContext {
  readonly engine: FeatureContext;
  readonly mg: Minigame;
  readonly t: Messages;
  /** Ends when the plugin unloads. Unlike `mg`, listeners can still use it during the unload. */
  readonly plugin: LinkedScope;

  constructor(engine: FeatureContext, mg: Minigame) {
    this.engine = engine;
    this.mg = mg;
    this.t = messagesOf(mg);
    this.plugin = new LinkedScope(mg);
  }

  /**
   * Returns the first of these capabilities that the host has. If it has none, this throws an error
   * that names the first.
   */
  need<C extends Capability>(what: string, ...choices: readonly [C, ...C[]]): C {
    const { name, capabilities } = this.engine.host;
    const found = choices.find((choice) => capabilities.has(choice));
    if (found) return found;
    throw new UnsupportedError(`${what} needs "${choices[0]}", which the ${name} host lacks.`);
  }

  /** Runs a plugin's code, and logs any error that it throws. */
  attempt(what: string, run: () => unknown): void {
    guard(this.mg.log, what, run, undefined);
  }

  /**
   * Returns the viewer's scope: the membership of an `MGPlayer`, or the connection of a `Player`.
   */
  presenceOf(viewer: Viewer): ScopeLike {
    return viewer instanceof MGPlayer ? viewer : this.connectionOf(viewer);
  }

  /**
   * Returns the scope of the viewer's current connection. For a member who is away, it has ended.
   */
  connectionOf(viewer: Viewer): ScopeLike {
    const body = bodyOf(viewer);
    return { onClose: (cleanup) => this.engine.onDisconnect(body, cleanup) };
  }

  repeat(lifetime: LinkedScope, seconds: number, run: () => void): void {
    const task = this.engine.scheduler.every(toTicks(seconds, 'An interval'), run);
    lifetime.onClose(() => task.cancel());
  }

  /**
   * Returns a scope that ends with `scope`. Without `scope`, it ends with the round's current play.
   */
  during(round: Round, scope: ScopeLike | undefined): LinkedScope {
    const lifetime = new LinkedScope(this.plugin, scope);
    if (round.destroyed) lifetime.close();
    else
      lifetime.onClose(
        scope ? round.on('round:destroyed', lifetime.close) : round.onClose(lifetime.close),
      );
    return lifetime;
  }

  /**
   * Calls `begin` for each viewer, now or when they join. `begin` receives a scope that ends when
   * that viewer should stop seeing the content. A member who rejoins has an empty screen, so
   * `begin` is called for them again.
   */
  forEachViewer(
    audience: Audience,
    scope: ScopeLike | undefined,
    begin: (viewer: Viewer, viewerScope: LinkedScope) => void,
  ): LinkedScope {
    const round = audience instanceof Round ? audience : undefined;
    const lifetime = round ? this.during(round, scope) : new LinkedScope(this.plugin, scope);
    let viewerCount = 1;
    const viewerLeft = (): void => {
      if (--viewerCount === 0 && !round) lifetime.close();
    };
    const addViewer = (viewer: Viewer): void => {
      const viewerScope = new LinkedScope(lifetime, this.presenceOf(viewer));
      viewerCount++;
      viewerScope.onClose(viewerLeft);
      const beginIfConnected = (): void => {
        const connected = new LinkedScope(viewerScope, this.connectionOf(viewer));
        if (connected.open) begin(viewer, connected);
      };
      if (viewerScope.open && viewer instanceof MGPlayer)
        this.#onRejoin(viewer, viewerScope, beginIfConnected);
      beginIfConnected();
    };
    try {
      viewersIn(audience).forEach(addViewer);
    } catch (error) {
      lifetime.close();
      throw error;
    }
    viewerLeft();
    if (round && lifetime.open)
      lifetime.onClose(round.on('player:joined', ({ player }) => addViewer(player)));
    return lifetime;
  }

  /** Runs before the game's own listeners, so that anything they show goes on top. */
  #onRejoin(member: MGPlayer, viewerScope: LinkedScope, run: () => void): void {
    const { round } = member;
    if (round.destroyed) return;
    viewerScope.onClose(
      round.on('player:rejoined', ({ player }) => player === member && run(), Infinity),
    );
  }
}
