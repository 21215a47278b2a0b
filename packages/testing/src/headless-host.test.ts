import { createHeadlessHost } from 'arenakit/headless';
import { setImmediate } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { hostConformance } from './index.js';
import { TestPlayer } from './server/player.js';

const nameAndPosition = ({ name, position: { x, y, z } }) => `${name} ${x} ${y} ${z}`;

/** Adds the optional actions that a `TestPlayer` has under other names. */
class TestActor extends TestPlayer {
  shown(part) {
    const { display, host } = this;
    return {
      title: () => this.titles.map(({ title }) => title),
      'action-bar': () => this.actionBars,
      'boss-bar': () => this.bossBars.map(({ title }) => title),
      sidebar: () => this.sidebar?.lines ?? [],
      sound: () => display.sounds.map(({ name }) => name),
      'sound-at': () => this.sounds.map(nameAndPosition),
      particles: () => this.particles.map(nameAndPosition),
      'floating-text': () => this.texts,
      border: () => (this.border ? [String(this.border.shape.finalSize)] : []),
      'resource-pack': () => display.resourcePacks.map(({ url }) => url),
      'name-color': () => [...display.nameColors].map((entry) => entry.join(' ')),
      'tab-list': () => host.players.filter(({ listed }) => listed).map(({ name }) => name),
      'hidden-name-tags': () =>
        host.players.filter(({ nameTagShown }) => !nameTagShown).map(({ name }) => name),
      level: () => [String(this.belongings.level)],
      flight: () => [String(this.belongings.mayFly)],
      compass: () => [Object.values(this.compass ?? {}).join(' ')],
    }[part]();
  }

  async clickInventory(slot, { numberKey } = {}) {
    if (numberKey === undefined) this.client.clickSlot({ kind: 'pick', slot, button: 'left' });
    else this.client.clickSlot({ kind: 'swap', slot, other: numberKey });
  }

  knownNames() {
    const known = this.host.players.filter((other) => !other.vanished || this.canSee(other));
    return known.map(({ name }) => name);
  }

  seesMob(mob) {
    return this.world.entities.all.includes(mob);
  }

  clickMob(mob, button) {
    return button === 'left' ? this.attack(mob) : this.interact(mob);
  }

  async explode(position) {
    this.world.change({ cause: 'explosion', position, block: 'air', player: this });
  }
}

async function openHarness(log = []) {
  const host = await createHeadlessHost({ log: (entry) => log.push(entry) });
  return {
    host,
    async connect(name, options) {
      const player = new TestActor(host, undefined, { name, ...options }, setImmediate);
      host.reviewLogin(player);
      host.connect(player);
      return player;
    },
    async advance(ticks) {
      for (let tick = 0; tick < ticks; tick++) await setImmediate(host.tick());
    },
    close: () => host.close(),
  };
}

describe('the headless host', () => {
  for (const check of hostConformance) {
    it(check.name, async () => {
      const log = [];
      const harness = await openHarness(log);
      if (check.needs) harness.host.capabilities.add(check.needs);
      await check.run(harness);
      expect(log.filter(({ source }) => source === 'conformance')).toEqual([]);
    });
  }
});

it('warns about a check that the client of a harness cannot perform', async () => {
  const log = [];
  const harness = await openHarness(log);
  const { connect } = harness;
  harness.connect = async (...args) => Object.assign(await connect(...args), { shown: undefined });
  await hostConformance.find(({ needs }) => needs === 'title').run(harness);
  expect(log).toMatchObject([{ level: 'warn', message: expect.stringContaining('no "shown"') }]);
});

it('fails a host that ignores a veto', async () => {
  const harness = await openHarness();
  const attach = harness.host.attach.bind(harness.host);
  harness.host.attach = (listener) => attach({ ...listener, mayBreak: () => true });
  const check = hostConformance.find(({ name }) => name.startsWith('asks before a break'));
  await expect(check.run(harness)).rejects.toThrow(/slime_block/);
});
