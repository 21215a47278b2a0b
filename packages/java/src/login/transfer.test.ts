import { expect, it } from 'vitest';
import { openWire, until } from '../clients.fixture.js';
import { startRig } from '../rig.fixture.js';
import { arriveWith, transferOf } from './transfer.fixture.js';

it('gives a client its ticket, sends it on, and lets its player go at once', async () => {
  const rig = await startRig();
  const [wire, player] = await rig.wire('Ann');
  expect(rig.server.isClient(player)).toBe(true);
  rig.server.transfer(player, { host: 'localhost', port: 25566 }, 'seat 4');
  expect(player.online).toBe(false);
  const { cookie, ...destination } = await transferOf(wire);
  expect([destination, String(cookie)]).toEqual([{ host: 'localhost', port: 25566 }, 'seat 4']);
  expect(wire.names.slice(-2)).toEqual(['store_cookie', 'transfer']);
});

it('checks the ticket of a client that was transferred, and lets in one that has none', async () => {
  const checked: string[] = [];
  const rig = await startRig({
    checkTicket({ name }, ticket) {
      checked.push(name);
      return ticket === 'good' ? undefined : 'Wrong ticket';
    },
  });
  const arrive = (name: string, cookie?: string) =>
    arriveWith(
      openWire(rig.server.port, name),
      cookie === undefined ? undefined : Buffer.from(cookie),
    );
  expect(await arrive('Ann', 'bad').ended).toContain('Wrong ticket');
  expect(await arrive('Ann', 'x'.repeat(8000)).ended).toMatch(/too (long|large)/);
  arrive('Bob', 'good');
  arrive('Cy', '');
  arrive('Di');
  await until(() =>
    expect(rig.host.players.map(({ name }) => name).sort()).toEqual(['Bob', 'Cy', 'Di']),
  );
  expect(checked).toEqual(['Ann', 'Bob']);
});
