import type { ScriptApi } from '../../../bedrock/src/script-api.js';
import { Client } from './client.fixture.js';
import { entity } from './entities.fixture.js';
import type { Facts } from './facts.fixture.js';
import { serverModule, uiModule } from './modules.fixture.js';
import { copy, Rules } from './rules.fixture.js';
import {
  cellKey,
  chunkKey,
  emptySave,
  OVERWORLD,
  type Cell,
  type Person,
  type Save,
  type Stack,
  type Thing,
  type Vector,
} from './state.fixture.js';
import { block, dimension } from './terrain.fixture.js';

const LOADING_TICKS = 3;
/** In chunks. */
const SIGHT = 2;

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
 * A stand-in for Minecraft, as a script sees it. Where the game's behaviour is unknown it takes the
 * harder case: promises go on in read-only mode, and replaced chests spill. It runs in QuickJS too.
 */
export class Game {
  readonly rules: Rules;
  readonly api: ScriptApi;
  readonly save: Save;
  readonly clients: Client[] = [];
  readonly commands = new Map<string, Command>();
  readonly areas = new Map<string, string[]>();
  /** The size of each one's inventory. */
  readonly entityTypes: Record<string, number> = {};
  readonly pause: GameOptions['pause'];
  /** As with `/tickingarea`. */
  readonly alwaysLoaded = new Set<string>();
  once: (() => void)[] = [];
  repeating: (() => void)[] = [];
  mostTickingChunks = 255;
  now = 0;
  /** Blocks written or captured in this tick, and the most in any. */
  worked = 0;
  mostWorked = 0;
  /** May throw, to fail a write of a world's property or a structure. */
  beforeWrite: ((id: string) => void) | undefined;
  #wantedSince = new Map<string, number>();
  #spawned = 0;
  #events: [string, object][] = [];
  readonly #dimensions = new Map<string, object>();

  constructor({ facts, pause, entities, save = emptySave() }: GameOptions) {
    this.rules = new Rules(facts);
    this.pause = pause;
    this.save = copy(save);
    for (const file of entities as EntityFile[]) {
      const { description, components } = file['minecraft:entity']!;
      this.entityTypes[description.identifier] = components['minecraft:inventory']!.inventory_size;
    }
    this.api = { server: serverModule(this), ui: uiModule(this) } as ScriptApi;
  }

  /** Call it once the script has been evaluated. */
  async load(): Promise<void> {
    const registerCommand = (command: Command & { name: string }, run: Command['run']): void => {
      const taken = this.commands.has(command.name);
      if (taken || !/^[a-z0-9_]+:[a-z0-9_]+$/.test(command.name)) this.rules.refuse(command.name);
      if (command.optionalParameters.length > 8) this.rules.refuse('Over 8 parameters');
      this.commands.set(command.name, { ...command, run });
    };
    const customCommandRegistry = this.rules.native('CustomCommandRegistry', { registerCommand });
    this.rules.raise('SystemBeforeEvents.startup', { customCommandRegistry });
    await this.pause();
    this.after('worldLoad', {});
    await this.tick();
  }

  /** Ends the script, as `/reload` does. Players stay. With `warning`, it is told first. */
  async unload({ warning }: { warning: boolean }): Promise<void> {
    this.rules.mode = 'read-only';
    if (warning) this.rules.raise('SystemBeforeEvents.shutdown', {});
    await this.pause();
    this.rules.forgetSubscribers();
    this.commands.clear();
    [this.once, this.repeating, this.rules.mode] = [[], [], 'early'];
  }

  async tick(count = 1): Promise<void> {
    for (let done = 0; done < count; done++) {
      this.now++;
      this.worked = 0;
      this.rules.mode = 'writable';
      this.#loadChunks();
      for (const client of this.clients) client.pickUp();
      this.rules.mode = 'writable';
      for (let next; (next = this.#events.shift());) {
        this.rules.raise(`WorldAfterEvents.${next[0]}`, next[1]);
      }
      for (const callback of [...this.once.splice(0), ...this.repeating]) callback();
      await this.pause();
      this.mostWorked = Math.max(this.mostWorked, this.worked);
    }
  }

  /** False if it was cancelled. The game stays read-only until the next tick. */
  before(name: string, fields: object): boolean {
    const event = { cancel: false, ...fields };
    this.rules.mode = 'read-only';
    this.rules.raise(`WorldBeforeEvents.${name}`, event);
    return !event.cancel;
  }

  after(name: string, event: object): void {
    this.#events.push([name, event]);
  }

  /** Resolves when their chunk has loaded. `traits` apply to someone who is new here. */
  async join(name: string, traits: Partial<Person> = {}): Promise<Client> {
    const client = new Client(this, name, traits);
    this.clients.push(client);
    this.after('playerSpawn', { player: client.entity, initialSpawn: true });
    await this.tick(LOADING_TICKS + 2);
    return client;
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
      for (const one of blocks) this.write(OVERWORLD, this.rules.behind(one), null);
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
    this.worked++;
    for (const stack of cells[key]?.items ?? []) if (stack) this.spill(id, at, stack);
    if (cell && cell.id !== 'minecraft:air') cells[key] = { ...cell };
    else if (key in cells) Reflect.deleteProperty(cells, key);
  }

  /** Those in loaded chunks. */
  get things(): Thing[] {
    return Object.values(this.save.chunks.things).filter((one) =>
      this.isLoaded(one.dimension, one.location),
    );
  }

  spawn(from: Omit<Thing, 'id' | 'properties'>): Thing {
    do this.#spawned++;
    while (this.#spawned in this.save.chunks.things);
    const thing = {
      properties: {},
      ...from,
      location: { ...from.location },
      id: String(this.#spawned),
    };
    this.save.chunks.things[thing.id] = thing;
    this.after('entitySpawn', { entity: entity(this, thing) });
    return thing;
  }

  spill(id: string, location: Vector, stack: Stack, delay = 10): Thing {
    const loose = this.now + delay;
    return this.spawn({ typeId: 'minecraft:item', dimension: id, location, items: [stack], loose });
  }

  #loadChunks(): void {
    const wanted = [...this.areas.values()].flat();
    for (const { dimension: id, location } of this.clients.map(({ person }) => person)) {
      for (let x = -SIGHT; x <= SIGHT; x++) {
        for (let z = -SIGHT; z <= SIGHT; z++) {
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
