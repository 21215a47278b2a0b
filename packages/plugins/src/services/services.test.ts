import { defineEvent, definePlugin, defineService, plugins, StaleHandleError } from 'arenakit';
import { describe, expect, it } from 'vitest';
import { loadedIn, logged, start } from '../scene.fixture.js';

class Bank {
  currency = 'coins';
  #balances = new Map();

  pay(name, amount) {
    this.#balances.set(name, this.balance(name) + amount);
  }

  balance(name) {
    return this.#balances.get(name) ?? 0;
  }
}

// Each side makes its own token, as plugins that share only types do.
const bank = (name = 'Economy') =>
  definePlugin({
    name,
    setup: (mg) => mg.use(plugins).services.provide(defineService('bank'), new Bank()),
  });
const token = defineService('bank');

async function consumer(...others) {
  const server = await start(...others, definePlugin({ name: 'Shop', setup() {} }));
  return { server, engine: server.engine, ...server.minigame('Shop').use(plugins) };
}

describe('a service', () => {
  it('is found by its id', async () => {
    const { services } = await consumer(bank());
    const api = services.get(token);
    api.pay('Ann', 5);
    expect([api.balance('Ann'), api.currency, services.has(token)]).toEqual([5, 'coins', true]);
  });

  it('that is missing is named, with the nearest id', async () => {
    const { services } = await consumer(bank());
    expect(() => services.get(defineService('bnak'))).toThrow(
      'Shop needs the service "bnak", which no plugin provides. Did you mean "bank"?',
    );
  });

  it('never reaches a provider that is gone, even through a method kept from before', async () => {
    const { services, engine } = await consumer(bank());
    const { pay, balance } = services.get(token);
    pay('Ann', 5);
    await engine.reloadPlugin('Economy');
    expect(balance('Ann')).toBe(0);
    await engine.unregisterPlugin('Economy');
    expect(() => pay('Ann', 1)).toThrow('which no plugin provides');
  });

  it('has one provider', async () => {
    const { server } = await consumer(bank(), bank('Rival'));
    expect(loadedIn(server)).toEqual(['Economy', 'Shop']);
    expect(logged(server)[0]).toContain(
      'Rival cannot provide the service "bank", because Economy does',
    );
  });

  it('can be withdrawn, and not offered by a plugin that is gone', async () => {
    const { services, engine } = await consumer();
    services.provide(token, new Bank())();
    expect(services.has(token)).toBe(false);
    await engine.unregisterPlugin('Shop');
    expect(() => services.provide(token, new Bank())).toThrow(StaleHandleError);
  });

  it('refuses what is not a token or not an object', async () => {
    const { services } = await consumer();
    expect(() => services.get('bank')).toThrow('Expected a token from defineService');
    expect(() => services.get(defineEvent('bank'))).toThrow('Expected a token from defineService');
    expect(() => services.provide(token, 5)).toThrow('must be an object, not 5');
    expect(() => defineService('')).toThrow('is empty');
  });
});

describe('an optional service', () => {
  it('does nothing, or what its fallback says, and follows the provider both ways', async () => {
    const { services, engine } = await consumer();
    const api = services.optional(token, { balance: () => -1, currency: 'none' });
    const spend = () => [api.pay('Ann', 5), api.balance('Ann'), api.currency];
    expect(spend()).toEqual([undefined, -1, 'none']);
    await engine.registerPlugin(bank());
    expect(spend()).toEqual([undefined, 5, 'coins']);
    await engine.unregisterPlugin('Economy');
    expect(spend()).toEqual([undefined, -1, 'none']);
  });

  it('can be the result of a promise', async () => {
    const { services } = await consumer();
    const api = services.optional(token);
    expect((await Promise.resolve(api)) === api).toBe(true);
  });

  it('can be watched, with a scope for each of its stays', async () => {
    const { server, services, engine } = await consumer(bank());
    const history = [];
    const stop = services.whileProvided(token, (api, scope) => {
      history.push(`here, in ${api.currency}`);
      scope.repeat(1, () => history.push('second'));
      scope.onClose(() => history.push('gone'));
    });
    await server.advance({ seconds: 1 });
    await engine.unregisterPlugin('Economy');
    await server.advance({ seconds: 3 });
    await engine.registerPlugin(bank());
    stop();
    await engine.reloadPlugin('Economy');
    expect(history).toEqual(['here, in coins', 'second', 'gone', 'here, in coins', 'gone']);
  });
});

describe('a published event', () => {
  const paid = defineEvent('bank:paid');
  const listening = (name, listener) =>
    definePlugin({
      name,
      setup: (mg) => mg.use(plugins).services.subscribe(defineEvent('bank:paid'), listener),
    });

  it('reaches subscribers while they are loaded, and no ordinary listener', async () => {
    const heard = [];
    const { services, server, engine } = await consumer(listening('Log', (sum) => heard.push(sum)));
    server.minigame('Log').on('bank:paid', () => heard.push('ordinary'));
    services.publish(paid, 5);
    server.minigame('Shop').emit('bank:paid', 6);
    await engine.unregisterPlugin('Log');
    services.publish(paid, 7);
    expect(heard).toEqual([5]);
  });

  it('survives a subscriber that throws, which is logged under its own plugin', async () => {
    const heard = [];
    const { services, server } = await consumer(
      listening('Faulty', () => JSON.parse('{')),
      listening('Log', (sum) => heard.push(sum)),
    );
    services.publish(paid, 5);
    expect(heard).toEqual([5]);
    expect(server.logs.at(-1)).toMatchObject({ level: 'error', source: 'Faulty' });
  });
});

it("tells where a player is, in any plugin's round", async () => {
  const spleef = definePlugin({
    name: 'Spleef',
    config: { minPlayers: 2 },
    setup: (mg) => mg.defineArena('Pit', { world: 'world', x: 0, y: 65, z: 0 }),
  });
  const { server, whereIs } = await consumer(spleef);
  const ann = await server.connect('Ann');
  expect(whereIs(ann)).toBeUndefined();
  const { player } = await server.minigame('Spleef').join(ann, 'pit');
  expect(whereIs('ann')).toEqual({
    game: 'Spleef',
    arena: 'pit',
    phase: 'waiting',
    spectating: false,
  });
  player.removeFromRound();
  expect(whereIs(ann)).toBeUndefined();
});
