import { bossBars, cooldowns, menu, menus, nameColors, sidebars } from 'arenakit/ui';
import { expect, it, vi } from 'vitest';
import { scene } from '../scene.fixture.js';

const config = { rejoinTime: 30 };

it('shows a member who rejoins their sidebars and bars again, and draws none meanwhile', async () => {
  const { server, mg, t, round, ann, join } = await scene({ config });
  const member = await join(ann);
  const draw = vi.fn(() => ({ title: t('shop'), lines: [] }));
  mg.use(sidebars).show(round, draw);
  mg.use(bossBars).timer(round);
  const own = mg.use(sidebars).show(member, () => ({ title: 'Own', lines: [] }));
  await ann.disconnect();
  draw.mockClear();
  mg.use(bossBars).show(member, () => ({ title: 'Meanwhile', progress: 1 }));
  await server.advance({ seconds: 3 });
  expect(draw).not.toHaveBeenCalled();

  const back = await server.connect('Ann', { locale: 'de' });
  expect([back.sidebar.title, back.bossBars.length]).toEqual(['Own', 2]);
  own.close();
  expect(back.sidebar.title).toBe('Laden');
  member.removeFromRound();
  expect([back.sidebar, back.bossBars]).toEqual([undefined, []]);
});

it('colours names for a member who rejoins, and theirs for the others', async () => {
  const { server, mg, round, ann, bob, join } = await scene({ config });
  await Promise.all([join(ann), join(bob)]);
  mg.use(nameColors).show(round, ({ away }) => (away ? 'gray' : 'red'));
  await ann.disconnect();
  await server.advance({ ticks: 1 });
  expect(bob.nameColorOf(ann)).toBe('gray');
  const back = await server.connect('Ann');
  await server.advance({ ticks: 1 });
  expect([bob.nameColorOf(back), back.nameColorOf(bob)]).toEqual(['red', 'red']);
  round.end();
  expect([bob.nameColorOf(back), back.nameColorOf(bob)]).toEqual([undefined, undefined]);
});

it("runs a member's cooldown on while they are away, and opens them no menu", async () => {
  const { server, mg, ann, join } = await scene({ config });
  const member = await join(ann);
  const dash = mg.use(cooldowns).perPlayer(10);
  dash.start(member);
  const before = mg.use(menus).open(member, () => menu('Kits'));
  await ann.disconnect();
  const meanwhile = mg.use(menus).open(member, () => menu('Kits'));
  await server.advance({ seconds: 4 });
  const back = await server.connect('Ann');
  expect([dash.timeLeft(member), before.open, meanwhile.open]).toEqual([6, false, false]);
  expect([dash.use(member), back.messages.length]).toEqual([false, 1]);
});
