import { messageOf, sameJson } from '@arenakit/base';
import {
  boundsBetween,
  directory,
  isSign,
  ROUND_CHANGES,
  signBlock,
  SpatialIndex,
  type DocumentCollection,
  type FeatureContext,
  type Minigame,
  type Position,
} from '@arenakit/core';
import type { Text } from '@arenakit/text';
import { render } from './render.js';
import { SIGN_FORMAT, signKey, supportOf, type LobbySign } from './sign.js';

const keyOf = ({ location }: LobbySign): string => signKey(location.world, location);

/** The signs of one loaded plugin. */
interface PluginSigns {
  readonly mg: Minigame;
  readonly byArena: Map<string, Set<LobbySign>>;
  /**
   * Set when the plugin gets its first sign. Until then, the lobby does not listen to its rounds.
   */
  watched?: true;
}

/**
 * Stores, protects and draws every lobby sign on the server. If a sign's plugin, arena or world is
 * missing, the sign is inactive but stays stored.
 */
export class LobbySignManager {
  readonly #engine: FeatureContext;
  readonly #store: DocumentCollection<LobbySign>;
  readonly #plugins = new Map<string, PluginSigns>();
  /** The signs of loaded plugins. Each entry also covers the block that holds the sign. */
  readonly #activeSigns = new SpatialIndex<LobbySign>();
  readonly #stale = new Set<LobbySign>();

  constructor(engine: FeatureContext) {
    this.#engine = engine;
    this.#store = engine.collection(SIGN_FORMAT);
    engine.extensions.blockGuards.register(
      (world, position) => this.#activeSigns.at(world, position) !== undefined,
    );
    engine.extensions.restoreListeners.register((world, bounds) =>
      this.redrawSoon(this.#activeSigns.overlapping(world, bounds)),
    );
    // A plugin that installs the lobby itself is attached before the stored signs have been read.
    const activateLoadedPlugins = (): void =>
      this.#plugins.forEach(({ mg }) => this.#activateAll(mg.id));
    this.#store.loaded.then(activateLoadedPlugins, () => undefined);
  }

  attach(mg: Minigame): void {
    this.#plugins.set(mg.id, { mg, byArena: new Map() });
    this.#activateAll(mg.id);
    mg.onClose(() => {
      // The plugin's rounds have just ended, so its signs must stop showing them.
      this.#redraw();
      for (const sign of this.signsOf(mg.id)) this.#activeSigns.delete(sign);
      this.#plugins.delete(mg.id);
    });
  }

  at(world: string, position: Position): LobbySign | undefined {
    return this.#store.documents.get(signKey(world, position));
  }

  signsOf(plugin: string, arena?: string): LobbySign[] {
    const byArena = this.#plugins.get(plugin)?.byArena;
    if (arena !== undefined) return [...(byArena?.get(arena) ?? [])];
    return [...(byArena?.values() ?? [])].flatMap((signs) => [...signs]);
  }

  /** Adds a sign, and replaces any sign at its position. Adding an equal sign stores nothing. */
  add(sign: LobbySign): LobbySign {
    const old = this.#store.documents.get(keyOf(sign));
    if (old && sameJson(old, sign)) {
      this.#draw(old);
      return old;
    }
    this.#store.set(keyOf(sign), sign);
    if (old) this.#deactivate(old);
    this.#activate(sign);
    this.#draw(sign);
    return sign;
  }

  /** Removes a lobby sign. Its block stays in the world, without text. */
  remove(sign: LobbySign): void {
    this.#store.delete(keyOf(sign));
    this.#deactivate(sign);
    const block = this.#engine.host.getWorld(sign.location.world)?.getBlock(sign.location);
    if (block && isSign(block)) this.#write(sign, []);
  }

  /**
   * Draws the signs again when the current change is complete. That is at the end of the tick, or
   * sooner if no tick is running.
   */
  redrawSoon(signs: readonly LobbySign[]): void {
    if (signs.length > 0 && this.#stale.size === 0) {
      this.#engine.atEndOfTick(this.#redraw);
      void Promise.resolve().then(this.#redraw);
    }
    for (const sign of signs) this.#stale.add(sign);
  }

  readonly #redraw = (): void => {
    for (const sign of this.#stale) {
      this.#stale.delete(sign);
      try {
        this.#draw(sign);
      } catch (error) {
        this.#engine.log.error(
          `Could not draw the sign ${keyOf(sign)}: ${messageOf(error)}`,
          error,
        );
      }
    }
  };

  #draw(sign: LobbySign): void {
    const mg = this.#plugins.get(sign.plugin)?.mg;
    const entry = mg?.use(directory).find(sign.arena);
    if (mg && entry) this.#write(sign, render(mg, entry, sign));
  }

  #write({ location, state }: LobbySign, lines: readonly Text[]): void {
    const world = this.#engine.host.getWorld(location.world);
    if (!world) return;
    const found = world.getBlock(location);
    const wanted = signBlock(isSign(found) ? found.state : state, lines);
    if (!sameJson(found, wanted)) world.setBlock(location, wanted);
  }

  #activateAll(plugin: string): void {
    const signs = [...this.#store.documents.values()].filter((sign) => sign.plugin === plugin);
    for (const sign of signs) this.#activate(sign);
    this.redrawSoon(signs);
  }

  #watchRounds(pluginSigns: PluginSigns): void {
    pluginSigns.watched = true;
    for (const change of ROUND_CHANGES) {
      pluginSigns.mg.on(change, ({ round }) => {
        const signs = pluginSigns.byArena.get(round.id);
        if (signs) this.redrawSoon([...signs]);
      });
    }
    pluginSigns.mg.on('round:tick', ({ round }) => {
      const signs = pluginSigns.byArena.get(round.id);
      if (signs) this.redrawSoon([...signs].filter(({ type }) => type === 'status'));
    });
  }

  #activate(sign: LobbySign): void {
    const pluginSigns = this.#plugins.get(sign.plugin);
    const byArena = pluginSigns?.byArena;
    if (pluginSigns && !pluginSigns.watched) this.#watchRounds(pluginSigns);
    byArena?.set(sign.arena, (byArena.get(sign.arena) ?? new Set<LobbySign>()).add(sign));
    this.#activeSigns.add(sign, sign.location.world, boundsBetween(sign.location, supportOf(sign)));
  }

  #deactivate(sign: LobbySign): void {
    const byArena = this.#plugins.get(sign.plugin)?.byArena;
    const signs = byArena?.get(sign.arena);
    signs?.delete(sign);
    if (signs?.size === 0) byArena?.delete(sign.arena);
    this.#activeSigns.delete(sign);
    this.#stale.delete(sign);
  }
}
