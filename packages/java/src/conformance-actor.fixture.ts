import { NAME_COLORS } from '@arenakit/core/internal';
import type { MineflayerClient } from '@arenakit/test-support/java-clients';
import type { Actor } from '@arenakit/testing';
import nbt from 'prismarine-nbt';
import { expect } from 'vitest';
import type { JavaFixture } from './java-server.fixture.js';

const FIRST_HOTBAR_SLOT = 36;
const NUMBER_KEY_MODE = 2;
const MAY_FLY = 4;
const FULL_DRAW_TICKS = 20;
const FUSE_TICKS = 80;
const DISPLAY_TEXT = 23;

/** Returns each team that the client has, with its colour's number and its members. */
export function teamsOf(client) {
  const teams = new Map();
  for (const { team, mode, players, ...options } of client.all('teams')) {
    if (mode === 0 || mode === 'add') teams.set(team, { ...options, members: new Set() });
    // A name can be on only one team.
    for (const { members } of teams.values()) for (const name of players) members.delete(name);
    if (mode !== 4 && mode !== 'leave')
      for (const name of players) teams.get(team).members.add(name);
  }
  return [...teams.values()];
}

/** Returns the words of a text component, as mineflayer keeps it in an entity's metadata. */
export function wordsOf(component): string {
  const read = (part) =>
    typeof part === 'string' ? part : (part.text ?? '') + (part.extra ?? []).map(read).join('');
  return read(nbt.simplify(component));
}

/** Returns the floating texts that a mineflayer client has. */
export function textsOf({ bot }): string[] {
  return Object.values(bot.entities)
    .filter(({ name, metadata }) => name === 'text_display' && metadata[DISPLAY_TEXT])
    .map(({ metadata }) => wordsOf(metadata[DISPLAY_TEXT]));
}

function listedNames(client): string[] {
  const entries = new Map();
  for (const { action, data } of client.all('player_info')) {
    for (const { uuid, player, listed } of data) {
      if (action.add_player) entries.set(uuid, { name: player.name });
      if (action.update_listed) entries.get(uuid).listed = listed;
    }
  }
  return [...entries.values()].filter(({ listed }) => listed).map(({ name }) => name);
}

/** Returns the names that a client would complete. It fails at an update for an unknown player. */
export function knownNames({ packets }): string[] {
  const names = new Map<string, string>();
  for (const { name, data } of packets.filter((it) => it.name.startsWith('player_'))) {
    if (name === 'player_remove') for (const uuid of data.players) names.delete(uuid);
    for (const { uuid, player } of name === 'player_info' ? data.data : []) {
      if (data.action.add_player) names.set(uuid, player.name);
      expect(names.has(uuid)).toBe(true);
    }
  }
  return [...names.values()].sort();
}

/** Adds the optional actions of the conformance suite to a mineflayer client. */
export function asActor(client: MineflayerClient, fixture: JavaFixture): Actor {
  const { bot } = client;
  const inPackets = (name, field) =>
    client.all(name).map((data) => JSON.stringify(data[field]) ?? '');
  const screen = {
    title: () => inPackets('set_title_text', 'text'),
    'action-bar': () => inPackets('action_bar', 'text'),
    'boss-bar': () => inPackets('boss_bar', 'title'),
    sidebar: () => inPackets('scoreboard_score', 'display_name'),
    sound: () => inPackets('sound_effect', 'sound'),
    'sound-at': () =>
      client
        .all('sound_effect')
        .map(({ sound, x, y, z }) => `${sound.data.soundName} ${x / 8} ${y / 8} ${z / 8}`),
    particles: () =>
      client
        .all('world_particles')
        .map(({ particle, x, y, z }) => `${particle.type} ${x} ${y} ${z}`),
    'floating-text': () => textsOf(client),
    border() {
      const size = client.last('initialize_world_border')?.newDiameter;
      return size < 1_000_000 ? [String(size)] : [];
    },
    'resource-pack': () => inPackets('add_resource_pack', 'url'),
    'tab-list': () => listedNames(client),
    'hidden-name-tags': () =>
      teamsOf(client)
        .filter(({ nameTagVisibility }) => nameTagVisibility === 'never')
        .flatMap(({ members }) => [...members]),
    level: () => [String(bot.experience.level)],
    flight: () => [String((client.last('abilities').flags & MAY_FLY) !== 0)],
    compass() {
      const packet = client.last('spawn_position');
      const { x, y, z } = (packet.globalPos ?? packet).location;
      return [`${x} ${y} ${z}`];
    },
    'name-color': () =>
      teamsOf(client).flatMap(({ members, formatting }) =>
        [...members].map((name) => `${name} ${NAME_COLORS[formatting]}`),
      ),
  };
  async function act(action) {
    await client.settle();
    await action();
    await client.settle();
  }
  const shownMob = ({ type, location }) =>
    Object.values(bot.entities).find(
      ({ name, position }) => `minecraft:${name}` === type && position.distanceTo(location) < 0.01,
    );
  const pushes = [];
  client.client.on('entity_velocity', ({ entityId, velocity }) => {
    const unit = bot.version === '1.21.4' ? 8000 : 1;
    const { x, y, z } = velocity;
    if (entityId === bot.entity.id) pushes.push({ x: x / unit, y: y / unit, z: z / unit });
  });
  return Object.assign(client, {
    pushes,
    shown: (part) => screen[part](),
    knownNames: () => knownNames(client),
    // mineflayer sends the number that this action had in 1.21.4 to every version.
    sprint: () =>
      act(() => {
        const actionId = bot.version === '1.21.4' ? 3 : 'start_sprinting';
        client.write('entity_action', { entityId: bot.entity.id, actionId, jumpBoost: 0 });
      }),
    lookAt: ({ x, y, z }) => act(() => bot.lookAt(bot.entity.position.clone().set(x, y, z), true)),
    fish: () => client.useItem(),
    async explode(position) {
      const above = { ...position, y: position.y + 1 };
      fixture.world.setBlock(above, 'tnt');
      fixture.host.getPlayer(bot.username).setSlot(0, 'flint_and_steel');
      await fixture.advance(2);
      await client.clickBlock(above);
      await fixture.advance(FUSE_TICKS);
    },
    async shoot() {
      await client.useItem();
      await fixture.advance(FULL_DRAW_TICKS);
      await act(() => bot.deactivateItem());
    },
    clickInventory: (slot, { numberKey } = {}) =>
      act(() =>
        client.clickWindow(
          FIRST_HOTBAR_SLOT + slot,
          numberKey === undefined ? {} : { mode: NUMBER_KEY_MODE, button: numberKey },
        ),
      ),
    seesMob: (mob) => shownMob(mob) !== undefined,
    clickMob: (mob, button) =>
      act(() =>
        button === 'left' ? bot.attack(shownMob(mob)) : bot.activateEntity(shownMob(mob)),
      ),
    clickPlayer: ({ name }) => act(() => bot.activateEntity(bot.players[name].entity)),
  });
}
