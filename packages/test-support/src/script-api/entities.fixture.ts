import type { FakeMinecraft } from './game.fixture.js';
import { container, itemStack, stackOf } from './items.fixture.js';
import { mergeProperties } from './rules.fixture.js';
import type { PlayerState, EntityState, Vector } from './state.fixture.js';
import type { FakeClient } from './client.fixture.js';

const WORN = ['Feet', 'Legs', 'Chest', 'Head', 'Offhand'];

function common(game: FakeMinecraft, thing: EntityState, isValid: () => boolean): object {
  const fields = {
    id: thing.id,
    typeId: thing.typeId,
    get isValid() {
      return isValid();
    },
    get dimension() {
      return game.dimension(thing.dimension);
    },
    get location() {
      return { ...thing.location };
    },
    get nameTag() {
      return thing.nameTag ?? '';
    },
    set nameTag(name) {
      thing.nameTag = name;
    },
  };
  return mergeProperties(
    fields,
    game.rules.properties(() => thing.properties),
  );
}

export function entity(game: FakeMinecraft, thing: EntityState): object {
  const { rules } = game;
  const isValid = () =>
    thing.id in game.save.chunks.things && game.isLoaded(thing.dimension, thing.location);
  const size = game.entityTypes[thing.typeId];
  const fields = {
    remove: () => Reflect.deleteProperty(game.save.chunks.things, thing.id),
    getComponent(id: string) {
      if (id === thing.typeId) return { itemStack: itemStack(rules, thing.items[0]) };
      return id === 'minecraft:inventory' && size
        ? { container: container(rules, thing.items, size) }
        : undefined;
    },
  };
  const gone = () => !isValid() && 'of an entity that is gone';
  return rules.native('Entity', mergeProperties(common(game, thing, isValid), fields), { gone });
}

function componentOf(
  { rules }: FakeMinecraft,
  person: PlayerState,
  id: string,
): object | undefined {
  if (id in person.attributes) {
    return rules.native('EntityAttributeComponent', {
      currentValue: person.attributes[id],
      effectiveMax: 20,
      setCurrentValue(value: number) {
        person.attributes[id] = value >= 0 && value <= 20 ? value : rules.refuse(`${id} ${value}`);
      },
    });
  }
  if (id === 'minecraft:onfire' && person.fireTicks) {
    return rules.native('EntityOnFireComponent', { onFireTicksRemaining: person.fireTicks });
  }
  if (id === 'minecraft:inventory') return { container: container(rules, person.items, 36) };
  if (id === 'minecraft:cursor_inventory') {
    const clear = () => delete person.cursor;
    return rules.native('PlayerCursorInventoryComponent', {
      item: itemStack(rules, person.cursor),
      clear,
    });
  }
  if (id !== 'minecraft:equippable') return undefined;
  return rules.native('EntityEquippableComponent', {
    getEquipment: (slot: string) => itemStack(rules, person.items[36 + WORN.indexOf(slot)]),
    setEquipment: (slot: string, item: unknown) =>
      (person.items[36 + WORN.indexOf(slot)] = stackOf(rules, item)),
  });
}

export function player(game: FakeMinecraft, client: FakeClient): object {
  const { rules } = game;
  const { person, screen } = client;
  const idOf = (type: string | { getName(): string }) =>
    typeof type === 'string' ? type : type.getName();
  const fields = {
    name: person.name,
    clientSystemInfo: { locale: person.locale },
    playerPermissionLevel: person.operator ? 2 : 1,
    get isSneaking() {
      return person.sneaking ?? false;
    },
    get isSprinting() {
      return person.sprinting ?? false;
    },
    get isOnGround() {
      const { x, y, z } = person.location;
      const under = { x: Math.floor(x), y: y - 1, z: Math.floor(z) };
      return Number.isInteger(y) && game.cellAt(person.dimension, under).id !== 'minecraft:air';
    },
    get totalXpNeededForNextLevel() {
      const { level } = person;
      return Math.max(2 * level + 7, 5 * level - 38, 9 * level - 158);
    },
    get selectedSlotIndex() {
      return person.selected;
    },
    get level() {
      return person.level;
    },
    get xpEarnedAtCurrentLevel() {
      return person.experience;
    },
    resetLevel: () => Object.assign(person, { level: 0, experience: 0 }),
    addLevels: (levels: number) => (person.level += levels),
    addExperience: (points: number) => (person.experience += points),
    getComponent: (id: string) => componentOf(game, person, id),
    getRotation: () => ({ ...person.rotation }),
    getGameMode: () => person.gameMode,
    setGameMode: (mode: string) => (person.gameMode = mode),
    getTags: () => [...person.tags],
    addTag: (tag: string) => person.tags.includes(tag) || person.tags.push(tag),
    removeTag: (tag: string) => (person.tags = person.tags.filter((other) => other !== tag)),
    getEffects: () => Object.entries(person.effects).map(([typeId, rest]) => ({ typeId, ...rest })),
    addEffect(type: string, duration: number, { amplifier }: { amplifier: number }) {
      if (duration < 1 || duration > 20_000_000) rules.refuse(`An effect of ${duration} ticks`);
      person.effects[idOf(type)] = { amplifier, duration };
    },
    removeEffect: (type: string) => Reflect.deleteProperty(person.effects, idOf(type)),
    extinguishFire: () => delete person.fireTicks,
    setOnFire: (seconds: number) => (person.fireTicks = seconds * 20),
    kill: () => client.takeDamage(1000, 'selfDestruct', undefined, { nested: true }),
    teleport(
      to: Vector,
      { dimension, rotation }: { dimension: unknown; rotation: PlayerState['rotation'] },
    ) {
      const location = { x: Math.fround(to.x), y: Math.fround(to.y), z: Math.fround(to.z) };
      Object.assign(person, { location, rotation, dimension: rules.stateOf(dimension) });
    },
    clearVelocity: () => undefined,
    applyImpulse: (impulse: Vector) => screen.impulses.push(impulse),
    sendMessage: ({ text }: { text: string }) => screen.chat.push(text),
    playSound: (id: string, options: object) => screen.sounds.push({ id, ...options }),
    inputPermissions: rules.native('PlayerInputPermissions', {
      setPermissionCategory: (_: number, enabled: boolean) => (person.immobile = !enabled),
    }),
    onScreenDisplay: rules.native('ScreenDisplay', {
      setTitle: (title: string) => screen.titles.push(title),
      setActionBar: (text: string) => (screen.actionBar = text),
    }),
  };
  const isValid = () => game.clients.includes(client);
  const gone = () => !isValid() && 'of a player who has left';
  return rules.native('Player', mergeProperties(common(game, person, isValid), fields), {
    state: client,
    gone,
  });
}
