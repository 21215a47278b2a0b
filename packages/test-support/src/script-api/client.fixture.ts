import { entity, player } from './entities.fixture.js';
import type { FakeMinecraft } from './game.fixture.js';
import { addTo, FOOD, itemStack } from './items.fixture.js';
import { OVERWORLD, SPAWN, type PlayerState, type Stack, type Vector } from './state.fixture.js';
import { block, cellOf, permutation } from './terrain.fixture.js';

const HEALTH = 'minecraft:health';
const BLOCKS_PER_FOOD_POINT = 40;
const AT_SPAWN = { x: SPAWN.x + 0.5, y: SPAWN.y, z: SPAWN.z + 0.5 };

interface Screen {
  readonly chat: string[];
  readonly titles: string[];
  readonly sounds: object[];
  readonly impulses: Vector[];
  actionBar: string;
  /** If true, the player cannot be shown a form, as when the chat is open. */
  busy?: boolean;
  form?: { title: string; buttons: string[]; labels: string[]; resolve(response: object): void };
}

export const plain = (text: string): string => text.replace(/§./g, '');

function newPlayerState(name: string, number: number): PlayerState {
  return {
    id: `-${4_294_967_295 - number}`,
    typeId: 'minecraft:player',
    name,
    locale: 'en_US',
    dimension: OVERWORLD,
    location: { ...AT_SPAWN },
    rotation: { x: 0, y: 0 },
    operator: false,
    tags: [],
    properties: {},
    gameMode: 'Survival',
    items: Array(41).fill(null),
    selected: 0,
    effects: {},
    level: 0,
    experience: 0,
    attributes: { [HEALTH]: 20, 'minecraft:player.hunger': 20, 'minecraft:player.saturation': 5 },
  };
}

/** A player that a test controls. Each action emits the game's events, and then a tick passes. */
export class FakeClient {
  readonly person: PlayerState;
  readonly entity: object;
  readonly screen: Screen = { chat: [], titles: [], sounds: [], impulses: [], actionBar: '' };
  kickReason: string | undefined;
  readonly #game: FakeMinecraft;
  #sprinted = 0;

  constructor(game: FakeMinecraft, name: string, traits: Partial<PlayerState>) {
    const { players } = game.save;
    this.#game = game;
    this.person = players[name] ??= {
      ...newPlayerState(name, Object.keys(players).length),
      ...traits,
    };
    this.entity = player(game, this);
  }

  get messages(): string[] {
    return this.screen.chat.map(plain);
  }

  get #held(): Stack | null | undefined {
    return this.person.items[this.person.selected];
  }

  async moveTo({ x, y, z }: Vector): Promise<void> {
    const { location: from, sprinting, attributes } = this.person;
    if (!this.person.immobile) this.person.location = { x, y, z };
    if (sprinting) this.#sprinted += Math.hypot(x - from.x, z - from.z);
    if (this.#sprinted >= BLOCKS_PER_FOOD_POINT) {
      this.#sprinted = 0;
      attributes['minecraft:player.hunger']!--;
    }
    await this.#game.tick();
  }

  async sprint(): Promise<void> {
    this.person.sprinting = true;
    await this.#game.tick();
  }

  async breakBlock(at: Vector): Promise<void> {
    const game = this.#game;
    const { dimension } = this.person;
    const event = this.#blockEvent(at);
    const cell = game.cellAt(dimension, at);
    if (await this.#ask('playerBreakBlock', event)) {
      game.write(dimension, at, null);
      if (game.rules.facts.stackSizes[cell.id]) {
        game.dropStack(
          dimension,
          { x: at.x + 0.5, y: at.y, z: at.z + 0.5 },
          { typeId: cell.id, amount: 1 },
        );
      }
      game.after('playerBreakBlock', {
        ...event,
        brokenBlockPermutation: permutation(game.rules, cell),
      });
    }
    await game.tick();
  }

  /**
   * Places a block by clicking the top of the block below. `id` is Bedrock's name for the block.
   */
  async placeBlock(at: Vector, id: string, text?: string): Promise<void> {
    const game = this.#game;
    const held = this.#held;
    if ((await this.#click({ ...at, y: at.y - 1 })) && held) {
      game.write(this.person.dimension, at, { ...cellOf(game.rules, `minecraft:${id}`), text });
      if (--held.amount === 0) this.person.items[this.person.selected] = null;
      game.after('playerPlaceBlock', this.#blockEvent(at));
    }
    await game.tick();
  }

  writeSign(at: Vector, lines: readonly string[]): Promise<void> {
    return this.placeBlock(at, 'standing_sign', lines.join('\n'));
  }

  /** Returns false if the click was cancelled. */
  async clickBlock(at: Vector): Promise<boolean> {
    const allowed = await this.#click(at);
    await this.#game.tick();
    return allowed;
  }

  async punchBlock(at: Vector): Promise<void> {
    this.#game.after('entityHitBlock', {
      damagingEntity: this.entity,
      hitBlock: this.#blockEvent(at).block,
    });
    await this.#game.tick();
  }

  /** As in the game, the held item is used too. */
  async clickPlayer({ name }: { name: string }): Promise<void> {
    const target = this.#game.clients.find(({ person }) => person.name === name)!.entity;
    const allowed = await this.#ask('playerInteractWithEntity', { player: this.entity, target });
    if (allowed && this.#held) await this.#ask('itemUse', { source: this.entity });
    await this.#game.tick();
  }

  async useItem(): Promise<void> {
    if (FOOD.test(this.#held?.typeId ?? '')) return this.#eat();
    await this.#ask('itemUse', { source: this.entity });
    await this.#game.tick();
  }

  async attack({ name }: { name: string }): Promise<void> {
    this.#game.after('playerSwingStart', { player: this.entity, swingSource: 'Attack' });
    this.#game.clients
      .find(({ person }) => person.name === name)!
      .takeDamage(1, 'entityAttack', this);
    await this.#game.pause();
    await this.#game.tick();
  }

  /**
   * Pass `nested` for damage that the script causes. The game is then writable again afterwards.
   */
  takeDamage(damage: number, cause: string, by?: FakeClient, { nested = false } = {}): void {
    const game = this.#game;
    const { person } = this;
    const damageSource = { cause, damagingEntity: by?.entity };
    const event = { hurtEntity: this.entity, damage, damageSource };
    const allowed = game.before('entityHurt', event);
    if (nested) game.rules.mode = 'writable';
    if (!allowed) return;
    person.attributes[HEALTH] = Math.max(0, person.attributes[HEALTH]! - event.damage);
    game.after('entityHurt', event);
    if (person.attributes[HEALTH] > 0) return;
    for (const stack of person.items)
      if (stack) game.dropStack(person.dimension, person.location, stack);
    person.items.fill(null);
    game.after('entityDie', { deadEntity: this.entity, damageSource });
  }

  /** `cause` is Bedrock's name for it, such as `SelfHeal`. */
  heal(healing: number, cause: string): void {
    const { attributes } = this.person;
    const event = { healedEntity: this.entity, healing, healSource: { cause } };
    if (!this.#game.before('entityHeal', event)) return;
    attributes[HEALTH] = Math.min(20, attributes[HEALTH]! + event.healing);
    this.#game.after('entityHeal', event);
  }

  /** Eats one of the held items at once. Only a golden apple has an effect here: it heals. */
  async #eat(): Promise<void> {
    const held = this.#held!;
    const event = { source: this.entity, itemStack: itemStack(this.#game.rules, { ...held }) };
    if (await this.#ask('itemUse', event)) {
      if (--held.amount === 0) this.person.items[this.person.selected] = null;
      this.#game.after('itemCompleteUse', event);
      if (held.typeId.endsWith('golden_apple')) this.heal(4, 'Regeneration');
    }
    await this.#game.tick();
  }

  async respawn(): Promise<void> {
    Object.assign(this.person, { dimension: OVERWORLD, location: { ...AT_SPAWN }, effects: {} });
    this.person.attributes[HEALTH] = 20;
    this.#game.after('playerSpawn', { player: this.entity, initialSpawn: false });
    await this.#game.tick(5);
  }

  /** Drops the held item. No tick passes. */
  throwHeld(): void {
    const { person } = this;
    const thing = this.#game.dropStack(person.dimension, person.location, this.#held!, 40);
    person.items[person.selected] = null;
    this.#game.after('entityItemDrop', { entity: this.entity, items: [entity(this.#game, thing)] });
  }

  async drop(): Promise<void> {
    this.throwHeld();
    await this.#game.tick();
  }

  pickUp(): void {
    const game = this.#game;
    const { person } = this;
    if (person.attributes[HEALTH] === 0 || person.gameMode === 'Spectator') return;
    for (const thing of game.things) {
      const { x, y, z } = thing.location;
      const near =
        Math.hypot(x - person.location.x, y - person.location.y, z - person.location.z) < 1.5;
      if (!near || !(game.now >= thing.loose!)) continue;
      if (!game.before('entityItemPickup', { entity: this.entity, item: entity(game, thing) }))
        continue;
      if (addTo(person.items, 36, thing.items[0]!))
        Reflect.deleteProperty(game.save.chunks.things, thing.id);
    }
  }

  async hold(slot: number): Promise<void> {
    this.person.selected = slot;
    this.#game.after('playerHotbarSelectedSlotChange', { player: this.entity });
    await this.#game.tick();
  }

  async sneak(): Promise<void> {
    if (!this.person.sneaking) this.#game.after('entityStartSneaking', { entity: this.entity });
    this.person.sneaking = true;
    await this.#game.tick();
  }

  /** Presses a button of the open form, or closes the form. No tick passes. */
  answer(selection: number | undefined): void {
    const { form } = this.screen;
    delete this.screen.form;
    const closed = { canceled: true, cancelationReason: 'UserClosed' };
    form?.resolve(selection === undefined ? closed : { canceled: false, selection });
  }

  async clickSlot(button: number): Promise<void> {
    this.answer(button);
    await this.#game.tick(2);
  }

  /** Runs a command as in a world without cheats. */
  async command(line: string): Promise<void> {
    const [name, ...words] = line.replace('/', '').split(' ');
    const command = this.#game.commands.get(name!);
    if (command?.cheatsRequired !== false) throw new Error(`Unknown command: ${name}`);
    this.#game.rules.mode = 'read-only';
    command.run({ sourceEntity: this.entity, sourceType: 'Entity' }, ...words);
    await this.#game.pause();
    await this.#game.tick();
  }

  async disconnect(): Promise<void> {
    await this.#ask('playerLeave', { player: this.entity });
    this.#game.clients.splice(this.#game.clients.indexOf(this), 1);
    await this.#game.tick();
  }

  #blockEvent(at: Vector) {
    const { dimension } = this.person;
    const target = block(this.#game, dimension, at);
    return { player: this.entity, block: target, dimension: this.#game.dimension(dimension) };
  }

  async #click(at: Vector): Promise<boolean> {
    const held = itemStack(this.#game.rules, this.#held);
    const event = { ...this.#blockEvent(at), blockFace: 'Up', isFirstEvent: true, itemStack: held };
    const allowed = await this.#ask('playerInteractWithBlock', event);
    return allowed && (!held || this.#ask('itemUse', { source: this.entity }));
  }

  async #ask(name: string, event: object): Promise<boolean> {
    const allowed = this.#game.before(name, event);
    await this.#game.pause();
    return allowed;
  }
}
