import { Stage } from 'arenakit';
import { bossBars, nameColors, sidebars, titles } from 'arenakit/ui';
import { describe, expect, it, vi } from 'vitest';
import { scene } from '../scene.fixture.js';

const fixed = (title: string) => () => ({ title, lines: ['a', '', 'b'] });

describe('a sidebar', () => {
  it('is drawn for each player of a round while they are in it, and only changes are sent', async () => {
    const { server, mg, t, round, ann, bob, join } = await scene();
    let score = 0;
    await join(ann);
    mg.use(sidebars).show(
      round,
      ({ name }) => ({ title: t('shop'), lines: [t('hello', { name }), score > 0 && `${score}`] }),
      { every: 2 },
    );
    await join(bob);
    expect([ann.sidebar, bob.sidebar]).toEqual([
      { title: 'Shop', lines: ['Hello Ann'] },
      { title: 'Laden', lines: ['Hallo Bob'] },
    ]);
    const sent = vi.spyOn(ann.display, 'setSidebar');
    await server.advance({ seconds: 4 });
    score = 3;
    await server.advance({ seconds: 1 });
    expect(sent).not.toHaveBeenCalled();
    await server.advance({ seconds: 1 });
    expect(ann.sidebar.lines).toEqual(['Hello Ann', '3']);
    round.removePlayer(bob);
    expect([ann.sidebar.title, bob.sidebar]).toEqual(['Shop', undefined]);
    round.end();
    await server.advance({ ticks: 1 });
    await join(ann);
    expect(ann.sidebar).toBeUndefined();
  });

  it("covers another plugin's until it ends, and goes with its plugin", async () => {
    const { mg, round, ann, join, load, unload } = await scene();
    mg.use(sidebars).show(ann, fixed('Lobby'));
    const other = await load('Other');
    other.use(sidebars).show(await join(ann), fixed('Round'));
    expect(ann.sidebar.title).toBe('Round');
    round.removePlayer(ann);
    expect(ann.sidebar.title).toBe('Lobby');
    await unload();
    expect(ann.sidebar).toBeUndefined();
  });

  it('costs nothing once its viewers have gone', async () => {
    const { server, mg, ann, bob } = await scene();
    const render = vi.fn(fixed('x'));
    const live = mg.use(sidebars).show([ann, bob], render);
    await ann.disconnect();
    live.refresh();
    await bob.disconnect();
    await server.advance({ seconds: 3 });
    expect([live.open, render.mock.calls.length]).toEqual([false, 3]);
  });

  it('throws a first fault, and logs a later one once', async () => {
    const { server, mg, ann, takeLog } = await scene();
    const lines = Array(16).fill('x');
    const show = () => mg.use(sidebars).show(ann, () => ({ title: '', lines }));
    expect(show).toThrow('A sidebar has up to 15 lines, not 16.');
    lines.pop();
    show();
    lines.push('x');
    await server.advance({ seconds: 5 });
    expect([takeLog().length, ann.sidebar.lines.length]).toEqual([1, 15]);
  });
});

describe("a timer's bar", () => {
  it('follows stages, seconds and changes of time, and ends with the play', async () => {
    const { server, mg, round, ann, bob, join } = await scene();
    const bar = () => ann.bossBars.map(({ title, progress }) => [title, progress]);
    mg.use(bossBars).timer(round, { color: 'red' });
    await join(ann);
    expect(bar()).toEqual([['Waiting for players', 1]]);
    round.start();
    await server.advance({ seconds: 4 });
    await join(bob);
    expect(bob.bossBars).toEqual([{ title: 'Start in 0:06', progress: 0.6, color: 'red' }]);
    await server.advance({ seconds: 6 });
    expect(bar()).toEqual([['1:40 left', 1]]);
    round.setTime(75);
    expect(bar()).toEqual([['0:25 left', 0.25]]);
    round.end();
    expect(bar()).toEqual([]);
  });

  it('counts up without a limit, beside other bars, and ends with its stage', async () => {
    const { server, mg, round, ann, join } = await scene({
      config: { preparationTime: 0, playingTime: 0 },
    });
    mg.during(Stage.PLAYING, (_, scope) =>
      mg.use(bossBars).timer(round, { scope, title: (time) => `T ${time}` }),
    );
    await join(ann);
    mg.use(bossBars).show(ann, () => ({ title: 'Boss', progress: 7 }));
    round.start();
    await server.advance({ seconds: 61 });
    expect(ann.bossBars).toMatchObject([{ title: 'Boss', progress: 1 }, { title: 'T 1:01' }]);
    round.setStage(Stage.PREPARING);
    round.end();
    expect(ann.bossBars).toHaveLength(1);
  });
});

describe('titles', () => {
  it("are in each viewer's language, as are action bars", async () => {
    const { mg, t, ann, bob } = await scene();
    mg.use(titles).show([ann, bob], t('shop'), { subtitle: '<red>Now' });
    mg.use(titles).actionBar(bob, t('hello', { name: t('shop') }));
    mg.use(titles).sound(bob, 'ui.button.click');
    expect([ann.titles, bob.titles[0].title]).toEqual([
      [{ title: 'Shop', subtitle: 'Now' }],
      'Laden',
    ]);
    expect([bob.actionBars, bob.display.sounds]).toEqual([
      ['Hallo Laden'],
      [{ name: 'ui.button.click' }],
    ]);
  });

  it('count down the last seconds of one stage', async () => {
    const { server, mg, round, ann, join } = await scene();
    await join(ann);
    round.start();
    mg.use(titles).countdown(round, { from: 3 });
    await server.advance({ seconds: 109 });
    expect(ann.titles.map(({ title }) => title)).toEqual(['3', '2', '1']);
  });
});

describe('name colours', () => {
  it('differ by viewer, follow teams, and uncover an older one', async () => {
    const { server, mg, round, ann, bob, join } = await scene();
    mg.use(nameColors).set(ann, bob, 'gold');
    expect([ann.nameColorOf(bob), bob.nameColorOf(bob)]).toEqual(['gold', undefined]);
    mg.use(nameColors).show(round, (player, viewer) =>
      player.team === viewer.team ? 'green' : 'red',
    );
    await join(ann);
    (await join(bob)).setTeam('other');
    await server.advance({ ticks: 1 });
    expect([ann.nameColorOf(bob), bob.nameColorOf(bob)]).toEqual(['red', 'green']);
    round.removePlayer(bob);
    expect([ann.nameColorOf(bob), bob.display.nameColors.size]).toEqual(['gold', 0]);
    await bob.disconnect();
    expect(ann.nameColorOf(bob)).toBeUndefined();
    expect(() => mg.use(nameColors).set(ann, ann, '#ff0000')).toThrow('cannot be "#ff0000"');
  });
});

describe('on a host that lacks', () => {
  it('sidebars, boss bars and titles, the nearest thing is shown', async () => {
    const { mg, ann } = await scene({ lacking: ['sidebar', 'boss-bar', 'title'] });
    mg.use(sidebars).show(ann, fixed('x'));
    mg.use(bossBars).show(ann, () => ({ title: 'Boss', progress: 1 }));
    mg.use(titles).show(ann, 'Go', { subtitle: 'now' });
    expect([ann.actionBars, ann.messages, ann.sidebar]).toEqual([
      ['a | b', 'Boss'],
      ['Go now'],
      undefined,
    ]);
  });

  it('anything near, the error names the capability', async () => {
    const { mg, ann } = await scene({ lacking: ['sidebar', 'action-bar', 'name-color', 'sound'] });
    expect(() => mg.use(sidebars).show(ann, fixed('x'))).toThrow('needs "sidebar"');
    expect(() => mg.use(nameColors).set(ann, ann, 'red')).toThrow('needs "name-color"');
    expect(() => mg.use(titles).sound(ann, 'x')).toThrow('needs "sound"');
  });
});
