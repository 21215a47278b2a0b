import type { ScriptApi } from '../../../bedrock/src/script-api.js';
import { FakeClient } from './client.fixture.js';
import { entity } from './entities.fixture.js';
import type { Facts } from './facts.fixture.js';
import { serverModule, uiModule } from './modules.fixture.js';
import { copy, ApiGuard } from './rules.fixture.js';
import {
  cellKey,
  chunkKey,
  emptySave,
  OVERWORLD,
  type Cell,
  type PlayerState,
  type Save,
  type Stack,
  type EntityState,
  type Vector,
} from './state.fixture.js';
import { block, dimension } from './terrain.fixture.js';

const LOADING_TICKS = 3;
/** The game loads this many chunks in each direction around a player. */
const VIEW_DISTANCE = 2;

export interface GameOptions {
  readonly facts: Facts;
  /** Resolves when the script's promises have run as far as they can. */
  readonly pause: () => Promise<unknown>;
  /** The pack's entity files. */
  readonly entities: readonly unknown[];
  readonly save?: Save;
}

type Command = {
  cheatsRequired?: boolean;
  optionalParameters: unknown[];
  run(...args: unknown[]): unknown;
};
type EntityFile = Record<
  string,
  { description: { identifier: string }; components: Record<string, { inventory_size: number }> }
>;

/**
 * A fake Minecraft, as a script sees it. Where the real behaviour is unknown, the fake takes the
 * harder case: promises continue in read-only mode, and replaced chests drop their items. It also
 * runs in QuickJS.
 */
export class FakeMinecraft {
  readonly rules: ApiGuard;
  readonly api: ScriptApi;
  readonly save: Save;
  readonly clients: FakeClient[] = [];
  readonly commands = new Map<string, Command>();
  readonly areas = new Map<string, string[]>();
  /** The inventory size of each entity type. */
  readonly entityTypes: Record<string, number> = {};
  readonly pause: GameOptions['pause'];
  /** These chunks stay loaded, as with `/tickingarea`. */
  readonly alwaysLoaded = new Set<string>();
  nextTickCallbacks: (() => void)[] = [];
  intervalCallbacks: (() => void)[] = [];
  mostTickingChunks = 255;
  now = 0;
  /** The name of the player who hosts the world, and so cannot be kicked. */
  worldHost: string | undefined;
  /** The number of blocks written or captured in this tick, and the highest number in any tick. */
  blocksThisTick = 0;
  mostBlocksInTick = 0;
  /** A test can throw from this to fail the write of a world's property or of a structure. */
  beforeWrite: ((id: string) => void) | undefined;
  #wantedSince = new Map<string, number>();
  #lastEntityId = 0;
  #events: [string, object][] = [];
  readonly #dimensions = new Map<string, object>();

  constructor({ facts, pause, entities, save = emptySave() }: GameOptions) {
    this.rules = new ApiGuard(facts);
    this.pause = pause;
    this.save = copy(save);
    for (const file of entities as EntityFile[]) {
      const { description, components } = file['minecraft:entity']!;
      this.entityTypes[description.identifier] = components['minecraft:inventory']!.inventory_size;
    }
    this.api = { server: serverModule(this), ui: uiModule(this) } as ScriptApi;
  }

  /** Starts the world. Call this after the script has been evaluated. */
  async load(): Promise<void> {
    const registerCommand = (command: Command & { name: string }, run: Command['run']): void => {
      const taken = this.commands.has(command.name);
      if (taken || !/^[a-z0-9_]+:[a-z0-9_]+$/.test(command.name)) this.rules.refuse(command.name);
      if (command.optionalParameters.length > 8) this.rules.refuse('Over 8 parameters');
      this.commands.set(command.name, { ...command, run });
    };
    const customCommandRegistry = this.rules.native('CustomCommandRegistry', { registerCommand });
    this.rules.emit('SystemBeforeEvents.startup', { customCommandRegistry });
    await this.pause();
    this.after('worldLoad', {});
    await this.tick();
  }

  /**
   * Ends the script, as `/reload` does. Players stay. With `warning`, the shutdown event comes
   * first.
   */
  async unload({ warning }: { warning: boolean }): Promise<void> {
    this.rules.mode = 'read-only';
    if (warning) this.rules.emit('SystemBeforeEvents.shutdown', {});
    await this.pause();
    this.rules.forgetSubscribers();
    this.commands.clear();
    this.nextTickCallbacks = [];
    this.intervalCallbacks = [];
    this.rules.mode = 'early';
  }

  async tick(count = 1): Promise<void> {
    for (let done = 0; done < count; done++) {
      this.now++;
      this.blocksThisTick = 0;
      this.rules.mode = 'writable';
      this.#loadChunks();
      for (const client of this.clients) client.pickUp();
      this.rules.mode = 'writable';
      for (let next; (next = this.#events.shift());) {
        this.rules.emit(`WorldAfterEvents.${next[0]}`, next[1]);
      }
      for (const callback of [...this.nextTickCallbacks.splice(0), ...this.intervalCallbacks])
        callback();
      await this.pause();
      this.mostBlocksInTick = Math.max(this.mostBlocksInTick, this.blocksThisTick);
    }
  }

  /**
   * Emits a before-event, and returns false if it was cancelled. The game stays read-only until the
   * next tick.
   */
  before(name: string, fields: object): boolean {
    const event = { cancel: false, ...fields };
    this.rules.mode = 'read-only';
    this.rules.emit(`WorldBeforeEvents.${name}`, event);
    // The script may have written to a field, such as the amount of some damage.
    for (const key of ['damage', 'healing']) {
      if (key in fields) Reflect.set(fields, key, Reflect.get(event, key));
    }
    return !event.cancel;
  }

  after(name: string, event: object): void {
    this.#events.push([name, event]);
  }

  /** Resolves when the player's chunk has loaded. `traits` apply only to a new player. */
  async join(name: string, traits: Partial<PlayerState> = {}): Promise<FakeClient> {
    const client = new FakeClient(this, name, traits);
    this.clients.push(client);
    this.after('playerSpawn', { player: client.entity, initialSpawn: true });
    await this.tick(LOADING_TICKS + 2);
    return client;
  }

  /** Runs `kick`, the only command that the fake has. Returns the number of kicked players. */
  runCommand(line: string): number {
    const [, name, reason] = /^kick "([^"]+)" (.*)$/.exec(line) ?? this.rules.refuse(line);
    const client = this.clients.find(({ person }) => person.name === name);
    if (!client || name === this.worldHost) return 0;
    client.kickReason = reason;
    this.nextTickCallbacks.push(() => {
      this.before('playerLeave', { player: client.entity });
      this.clients.splice(this.clients.indexOf(client), 1);
      this.rules.mode = 'writable';
    });
    return 1;
  }

  async explode(at: readonly Vector[]): Promise<void> {
    let blocks = at.map((one) => block(this, OVERWORLD, one));
    const setImpactedBlocks = (left: object[]) => (blocks = left);
    const event = {
      dimension: this.dimension(OVERWORLD),
      getImpactedBlocks: () => blocks,
      setImpactedBlocks,
    };
    if (this.before('explosion', event)) {
      for (const one of blocks) this.write(OVERWORLD, this.rules.stateOf(one), null);
    }
    await this.tick();
  }

  dimension(id: string): object {
    if (!this.#dimensions.has(id)) this.#dimensions.set(id, dimension(this, id));
    return this.#dimensions.get(id)!;
  }

  isLoaded(id: string, at: Vector): boolean {
    const key = chunkKey(id, at);
    return (
      this.alwaysLoaded.has(key) ||
      this.now - (this.#wantedSince.get(key) ?? Infinity) >= LOADING_TICKS
    );
  }

  cellAt(id: string, at: Vector): Cell {
    return this.save.chunks.cells[cellKey(id, at)] ?? { id: 'minecraft:air', states: {} };
  }

  write(id: string, at: Vector, cell: Cell | null | undefined): void {
    const { cells } = this.save.chunks;
    const key = cellKey(id, at);
    this.blocksThisTick++;
    for (const stack of cells[key]?.items ?? []) if (stack) this.dropStack(id, at, stack);
    if (cell && cell.id !== 'minecraft:air') cells[key] = { ...cell };
    else if (key in cells) Reflect.deleteProperty(cells, key);
  }

  /** The entities in loaded chunks, without the players. */
  get things(): EntityState[] {
    return Object.values(this.save.chunks.things).filter((one) =>
      this.isLoaded(one.dimension, one.location),
    );
  }

  spawn(from: Omit<EntityState, 'id' | 'properties'>): EntityState {
    do this.#lastEntityId++;
    while (this.#lastEntityId in this.save.chunks.things);
    const thing = {
      properties: {},
      ...from,
      location: { ...from.location },
      id: String(this.#lastEntityId),
    };
    this.save.chunks.things[thing.id] = thing;
    this.after('entitySpawn', { entity: entity(this, thing) });
    return thing;
  }

  dropStack(id: string, location: Vector, stack: Stack, delay = 10): EntityState {
    const loose = this.now + delay;
    return this.spawn({
      typeId: 'minecraft:item',
      dimension: id,
      location,
      items: [stack],
      loose,
    });
  }

  #loadChunks(): void {
    const wanted = [...this.areas.values()].flat();
    for (const { dimension: id, location } of this.clients.map(({ person }) => person)) {
      for (let x = -VIEW_DISTANCE; x <= VIEW_DISTANCE; x++) {
        for (let z = -VIEW_DISTANCE; z <= VIEW_DISTANCE; z++) {
          wanted.push(chunkKey(id, { x: location.x + x * 16, y: 0, z: location.z + z * 16 }));
        }
      }
    }
    this.#wantedSince = new Map(wanted.map((key) => [key, this.#wantedSince.get(key) ?? this.now]));
    for (const thing of this.things) {
      const since = this.#wantedSince.get(chunkKey(thing.dimension, thing.location));
      if (since === this.now - LOADING_TICKS)
        this.after('entityLoad', { entity: entity(this, thing) });
    }
  }
}
