import { openPacketClient, until } from '@arenakit/test-support/java-clients';
import { literal } from 'arenakit/text';
import { nameColors, sidebars } from 'arenakit/ui';
import { expect, it } from 'vitest';
import { startJavaFixture } from '../java-server.fixture.js';

it('a name with symbols stays text in the tab list, chat, teams and the sidebar', async () => {
  const fixture = await startJavaFixture();
  const { mg } = await fixture.arena();
  const [ann, viewer] = await fixture.bot('Ann');
  for (const name of ['.Steve', '*Alex', '../ann', '<red>x', '{{name}}', '$t(a)', '"a\\', '@a']) {
    const [wire, player] = await fixture.packetClient(name, { waitForChunks: false });
    const unsigned = { timestamp: 0n, salt: 0n, offset: 0, acknowledged: Buffer.alloc(3) };
    let sidebar;
    await ann.record(() =>
      wire.record(() => {
        wire.write('chat_message', { message: 'hi', ...unsigned });
        mg.use(nameColors).set(viewer, player, 'red');
        sidebar = mg.use(sidebars).show(viewer, () => ({ title: 'Top', lines: [literal(name)] }));
      }),
    );
    await until(() => expect(ann.messages).toContain(`<${name}> hi`));
    expect(Object.keys(ann.bot.players)).toContain(name);
    expect(ann.last('teams')!.players).toEqual([name]);
    expect(JSON.stringify(ann.last('scoreboard_score'))).toContain(JSON.stringify(name));
    sidebar.close();
  }
});

it('a name with quotes and markup stays text in a death message', async () => {
  const name = "'><red>\\";
  const [wire, player] = await (await startJavaFixture()).packetClient(name);
  player.teleport({ x: 0.5, y: -130, z: 0.5 });
  await until(() => expect(wire.names).toContain('death_combat_event'));
  expect(JSON.stringify(wire.last('death_combat_event'))).toContain(JSON.stringify(name));
});

it.each(['bot:ann', 'Browser:ann'])('%s is refused, because it looks like an id', async (name) => {
  const { server } = await startJavaFixture();
  expect(await openPacketClient(server.port, name).ended).toContain('reserved');
});
