import { guard, sameJson } from '@arenakit/base';
import {
  directory,
  ROUND_CHANGES,
  type DocumentCollection,
  type Entity,
  type FeatureContext,
  type Location,
  type Minigame,
  type Mob,
} from '@arenakit/core';
import { entities } from '@arenakit/entities';
import { npcLabel } from './npc-label.js';
import type { LobbyNpc } from './npc.js';
import { signKey } from './sign.js';

/** The changes of this many seconds share one redraw. */
const REDRAW_SECONDS = 0.5;
/** The space between an NPC's head and its text. */
const TEXT_GAP = 0.3;

interface ShownNpc {
  readonly mob: Mob;
  readonly text: Entity;
}

/**
 * Stores and shows the join NPCs of one plugin. If an NPC's arena or world is missing, the NPC is
 * not shown but stays stored.
 */
export class JoinNpcManager {
  readonly #engine: FeatureContext;
  readonly #mg: Minigame;
  readonly #store: DocumentCollection<LobbyNpc>;
  /** The key undefined holds the NPCs that join the queue. */
  readonly #byArena = new Map<string | undefined, Set<LobbyNpc>>();
  readonly #shown = new Map<LobbyNpc, ShownNpc>();
  readonly #byMob = new WeakMap<Mob, LobbyNpc>();
  readonly #stale = new Set<LobbyNpc>();
  #watching = false;

  constructor(engine: FeatureContext, mg: Minigame, store: DocumentCollection<LobbyNpc>) {
    this.#engine = engine;
    this.#mg = mg;
    this.#store = store;
    const showStored = (): void => {
      for (const npc of store.documents.values()) if (npc.plugin === mg.id) this.#register(npc);
      for (const npc of this.all) this.#drawOrLog(npc);
    };
    // The plugin's arenas and messages are not ready before it starts.
    engine.plugins.watch(mg, { starting: () => store.loaded.then(showStored, () => undefined) });
  }

  get all(): LobbyNpc[] {
    return [...this.#byArena.values()].flatMap((npcs) => [...npcs]);
  }

  at(location: Location): LobbyNpc | undefined {
    return this.#store.documents.get(this.#keyAt(location));
  }

  /** Returns the NPC that this mob shows, if there is one. */
  shownBy(mob: Mob): LobbyNpc | undefined {
    return this.#byMob.get(mob);
  }

  /** Replaces any NPC in the same block. Adding an equal NPC stores nothing. */
  add(given: LobbyNpc): LobbyNpc {
    const old = this.at(given.location);
    const npc = old && sameJson(old, given) ? old : given;
    this.#draw(npc);
    if (npc !== old) {
      if (old) this.#unregister(old);
      this.#store.set(this.#keyAt(npc.location), npc);
    }
    this.#register(npc);
    return npc;
  }

  remove(npc: LobbyNpc): void {
    this.#store.delete(this.#keyAt(npc.location));
    this.#unregister(npc);
  }

  #keyAt(location: Location): string {
    return `${this.#mg.id}/${signKey(location.world, location)}`;
  }

  #register(npc: LobbyNpc): void {
    if (!this.#watching) this.#watch();
    this.#byArena.set(npc.arena, (this.#byArena.get(npc.arena) ?? new Set<LobbyNpc>()).add(npc));
  }

  #unregister(npc: LobbyNpc): void {
    this.#byArena.get(npc.arena)?.delete(npc);
    this.#stale.delete(npc);
    this.#hide(npc);
  }

  /** A plugin without NPCs never calls this, so its rounds cost the manager nothing. */
  #watch(): void {
    const mg = this.#mg;
    this.#watching = true;
    const changed = (arena: string): void => {
      this.#redrawSoon(this.#byArena.get(arena));
      this.#redrawSoon(this.#byArena.get(undefined));
    };
    for (const change of ROUND_CHANGES) mg.on(change, ({ round }) => changed(round.id));
    for (const change of ['arena:created', 'arena:updated', 'arena:restored'] as const) {
      mg.on(change, ({ arena }) => changed(arena.id));
    }
    mg.use(directory).onChange((id, cause) => cause === 'change' && changed(id));
    mg.on('config:updated', () => this.#redrawSoon(this.all));
    mg.on('arena:deleted', ({ arena }) => {
      for (const npc of this.#byArena.get(arena.id) ?? []) this.remove(npc);
    });
  }

  #redrawSoon(npcs: Iterable<LobbyNpc> = []): void {
    const wasDue = this.#stale.size > 0;
    for (const npc of npcs) this.#stale.add(npc);
    if (wasDue || this.#stale.size === 0) return;
    this.#mg.delay(REDRAW_SECONDS, () => {
      const stale = [...this.#stale];
      this.#stale.clear();
      for (const npc of stale) this.#drawOrLog(npc);
    });
  }

  #drawOrLog(npc: LobbyNpc): void {
    guard(this.#mg.log, 'Showing a join NPC', () => this.#draw(npc), undefined);
  }

  #draw(npc: LobbyNpc): void {
    const mg = this.#mg;
    const { type, location, skin } = npc;
    const label = this.#engine.host.getWorld(location.world) && npcLabel(mg, npc);
    if (!label) return this.#hide(npc);
    const shown = this.#shown.get(npc);
    if (shown) return shown.text.setName(label);
    const { spawn, showText } = mg.use(entities);
    const mob = spawn(mg, type, location, { skin });
    const text = showText(mg, { ...location, y: location.y + mob.size.height + TEXT_GAP }, label);
    this.#shown.set(npc, { mob, text });
    this.#byMob.set(mob, npc);
  }

  #hide(npc: LobbyNpc): void {
    const shown = this.#shown.get(npc);
    shown?.mob.remove();
    shown?.text.remove();
    this.#shown.delete(npc);
  }
}
