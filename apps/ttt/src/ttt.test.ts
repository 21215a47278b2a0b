import { createTestServer } from 'arenakit/testing';
import ttt, { brain } from 'arenakit/ttt';
import { describe, expect, it } from 'vitest';

const NAMES = ['Ann', 'Bob', 'Cy', 'Di', 'Ed', 'Flo', 'Gus', 'Hal'];
/** Nothing stands on this part of the northern street. */
const STREET = { x: -99.5, y: 65, z: 82.5, yaw: 0, pitch: 0 };
const CROWBAR = 1;
const SCANNER = 3;

const bulletsOf = ({ inventory }) => inventory[2]?.count ?? 0;

async function play(count = 4, server?) {
  server ??= await createTestServer({ plugins: [ttt] });
  const players = [];
  for (const name of NAMES.slice(0, count)) players.push(await server.connect(name));
  for (const player of players) await player.command('/ttt join');
  const seconds = (seconds) => server.advance({ seconds });
  await seconds(16);
  const withRole = (role) => players.filter(({ sidebar }) => sidebar.lines[0] === `Role: ${role}`);
  const [innocents, traitors] = [withRole('Innocent'), withRole('Traitor')];
  const [detective] = withRole('Detective');
  const winners = [];
  server.engine.on('round:ended', (event) => winners.push(...event.winners.map((it) => it.name)));

  /** Returns the body. */
  async function kill(killer, victim) {
    await killer.hold(CROWBAR);
    victim.setHealth(1);
    await killer.attack(victim);
    return server.world('world').entities.at(-1);
  }
  return { server, players, innocents, traitors, detective, winners, seconds, kill };
}

const namesOf = (...players) => players.map(({ name }) => name).sort();

describe('roles', () => {
  it('are shown only to those who may know them', async () => {
    const { server, players, innocents, traitors, detective } = await play(8);
    expect([innocents.length, traitors.length]).toEqual([5, 2]);
    const coloursSeenBy = (viewer) => Object.fromEntries(viewer.display.nameColors);
    const [first, second] = traitors;
    expect(coloursSeenBy(first)).toEqual({
      [detective.name]: 'blue',
      [first.name]: 'red',
      [second.name]: 'red',
    });
    expect(first.sidebar.lines).toContain(`Partner: ${second.name}`);
    for (const viewer of [detective, ...innocents]) {
      expect(coloursSeenBy(viewer)).toEqual({ [detective.name]: 'blue' });
      expect([...viewer.sidebar.lines, ...viewer.messages].join()).not.toMatch(
        `${first.name}|${second.name}`,
      );
    }

    // A bot or another plugin finds no difference between a traitor and an innocent.
    const factsOf = (player) => {
      const { team, prefix, state } = server.minigame('TTT').getMGPlayer(player);
      return { team, prefix, state, inventory: player.inventory };
    };
    expect(factsOf(first)).toEqual(factsOf(innocents[0]));
    for (const speaker of [first, innocents[0]]) await speaker.chat('hi');
    expect(players[0].messages.slice(-2)).toEqual([
      `<${first.name}> hi`,
      `<${innocents[0].name}> hi`,
    ]);
  });

  it('stay secret at a death, and so does the death itself', async () => {
    const { innocents, traitors, seconds, kill } = await play(5);
    const [victim, killer, bystander] = innocents;
    const screenOf = ({ messages, titles, sidebar, display }) => [
      [...messages, ...titles, ...display.nameColors],
      sidebar.lines.filter((line) => !line.startsWith('Time')),
    ];
    const before = [killer, bystander].map(screenOf);
    const body = await kill(killer, victim);
    await victim.chat('It was not the traitor!');
    await seconds(2);
    expect([killer, bystander].map(screenOf)).toEqual(before);
    expect(bystander.nameOf(body)).toBe('Unidentified body');
    // These two are what the tab list shows.
    expect(victim).toMatchObject({ gameMode: bystander.gameMode, listed: true });
    expect([bystander.canSee(victim), victim.nameColorOf(traitors[0])]).toEqual([false, undefined]);
  });
});

it('a latecomer and a player who comes back can only watch, and learn no role', async () => {
  const { server, innocents, traitors, detective, seconds } = await play(5);
  server.minigame('TTT').config.set({ allowJoinInProgress: true });
  const [leaver] = innocents;
  await leaver.command('/ttt leave');
  for (const player of [leaver, await server.connect('Late')]) {
    await player.command('/ttt join');
    await seconds(1);
    expect([detective.canSee(player), await player.attack(detective)]).toEqual([false, false]);
    expect(player.nameColorOf(traitors[0])).toBeUndefined();
  }
  expect(server.logs).toEqual([]);
});

it('no command tells the living of a death, and the dead cannot tell from the lobby', async () => {
  const { innocents, traitors, detective, kill } = await play(5);
  const [victim] = innocents;
  async function ask() {
    const before = detective.messages.length;
    for (const words of ['list', `follow ${victim.name}`]) await detective.command(`/ttt ${words}`);
    return detective.messages.slice(before);
  }
  const answers = await ask();
  await kill(traitors[0], victim);
  expect(await ask()).toEqual(answers);
  const heard = detective.messages.length;
  await victim.command('/ttt leave');
  await victim.chat('I am dead');
  expect(detective.messages.slice(heard)).toEqual([]);
});

it('the next play has new roles and the new karma, and a reload leaves nothing behind', async () => {
  const { server, players, innocents, traitors, detective, kill, seconds } = await play();
  const [culprit, victim] = innocents;
  await kill(culprit, victim);
  await kill(detective, traitors[0]);
  await seconds(2);
  for (const player of players) await player.command('/ttt join');
  await seconds(1);
  expect([culprit.sidebar.lines[1], traitors[0].display.nameColors.size]).toEqual([
    'Karma: 925',
    0,
  ]);
  await seconds(15);
  const roles = players.map(({ sidebar }) => sidebar.lines[0].replace('Role: ', ''));
  expect(roles.sort()).toEqual(['Detective', 'Innocent', 'Innocent', 'Traitor']);

  await kill(players[0], players[1]);
  await server.engine.reloadPlugin('TTT');
  await seconds(1);
  expect(players.map(({ display }) => display.nameColors.size)).toEqual([0, 0, 0, 0]);
  expect([server.world('world').entities, server.logs]).toEqual([[], []]);
});

it('a gun needs bullets and time to reload, and a crowbar hurts more', async () => {
  const { server, innocents, traitors, seconds } = await play();
  const [[shooter], [victim]] = [traitors, innocents];
  await shooter.moveTo(STREET);
  await victim.moveTo({ ...STREET, z: STREET.z + 4 });
  await shooter.useItem();
  await shooter.useItem();
  await seconds(5);
  expect([victim.health, bulletsOf(shooter)]).toEqual([15, 31]);

  await shooter.moveTo({ ...STREET, pitch: 90 });
  await shooter.useItem();
  await seconds(1);
  expect([server.world('world').entities, bulletsOf(shooter)]).toEqual([[], 30]);
  shooter.setSlot(2, null);
  await shooter.useItem();
  expect(server.world('world').entities).toEqual([]);

  await shooter.hold(CROWBAR);
  await shooter.attack(victim);
  expect(victim.health).toBe(9);
});

it('the dead search a body unseen, and the living announce it once', async () => {
  const { innocents, traitors, detective, seconds, kill } = await play();
  const [victim, finder] = innocents;
  const body = await kill(traitors[0], victim);
  await seconds(3);
  const heard = detective.messages.length;
  await victim.interact(body);
  expect(victim.messages.slice(-2)).toEqual([
    `${victim.name} (Innocent) died 3 s ago.`,
    'You see the mark of a blow.',
  ]);
  expect(detective.nameOf(body)).toBe('Unidentified body');
  await finder.interact(body);
  await finder.interact(body);
  expect(detective.messages.slice(heard)).toEqual([
    `${finder.name} found the body of ${victim.name}, who was innocent.`,
  ]);
  expect([detective.nameOf(body), finder.compass]).toEqual([
    `${victim.name} (Innocent)`,
    undefined,
  ]);
});

it('the scanner follows the killer of a fresh body, but not of an old one', async () => {
  const { innocents, traitors, detective, seconds, kill } = await play();
  const old = await kill(traitors[0], innocents[0]);
  await seconds(46);
  await detective.hold(SCANNER);
  await detective.interact(old);
  expect(detective.compass).toBeUndefined();
  await detective.interact(await kill(traitors[0], innocents[1]));
  await traitors[0].moveTo(STREET);
  await seconds(2);
  expect(detective.compass).toMatchObject({ x: STREET.x, z: STREET.z });
});

it('karma outlasts a disconnect and a crash, and weakens blows in the next play', async () => {
  const { server, innocents, kill, seconds } = await play();
  await kill(innocents[0], innocents[1]);
  await innocents[0].disconnect();
  await seconds(1);

  const { players } = await play(4, await server.crash());
  const culprit = players.find(({ name }) => name === innocents[0].name);
  const other = players.find((player) => player !== culprit);
  expect([culprit, other].map(({ sidebar }) => sidebar.lines[1])).toEqual([
    'Karma: 925',
    'Karma: 1000',
  ]);
  await culprit.hold(CROWBAR);
  await culprit.attack(other);
  expect(other.health).toBeCloseTo(20 - 6 * 0.925);
});

describe('the innocents win, with their dead,', () => {
  it.each([
    ['by killing the traitor', ({ kill, detective, traitors }) => kill(detective, traitors[0])],
    ['if the traitor leaves', ({ traitors }) => traitors[0].disconnect()],
    ['when the time is up', ({ seconds }) => seconds(240)],
  ])('%s', async (_, finish) => {
    const game = await play();
    const { server, innocents, traitors, detective, winners, seconds, kill } = game;
    await kill(traitors[0], innocents[0]);
    await seconds(20);
    await detective.attack(traitors[0]);
    await finish(game);
    await seconds(2);
    expect(winners.sort()).toEqual(namesOf(detective, ...innocents));
    expect(detective.messages).toContain('The innocents win!');
    expect(detective.messages).toContain(`The traitor was ${traitors[0].name}.`);
    expect(innocents[0].heldItem).toMatchObject({ type: 'minecraft:emerald', count: 2 });
    expect([server.world('world').entities, server.logs]).toEqual([[], []]);
  });
});

it('the traitor wins by killing everyone else, but gets no reward for a short play', async () => {
  const { innocents, traitors, detective, winners, seconds, kill } = await play();
  for (const victim of [detective, ...innocents]) await kill(traitors[0], victim);
  await seconds(2);
  expect([winners, traitors[0].heldItem]).toEqual([namesOf(...traitors), null]);
});

it('bots shoot, strike and search bodies, and either side can win', async () => {
  const expected = ['2 winners', '6 winners', 'attack', 'projectile', 'search'];
  const seen = new Set();
  for (let seed = 1; seed <= 10 && seen.size < expected.length; seed++) {
    const server = await createTestServer({ plugins: [ttt], seed });
    let winners;
    server.engine.on('player:damaged', ({ cause }) => seen.add(cause));
    server.engine.on('body:searched', () => seen.add('search'));
    server.engine.on('round:ended', (event) => (winners = event.winners));
    for (const name of NAMES) server.addBot('TTT', { name, brain });
    while (!winners) await server.advance({ seconds: 5 });
    seen.add(`${winners.length} winners`);
    expect(server.logs).toEqual([]);
  }
  expect([...seen].sort()).toEqual(expected);
});

describe('the result is decided in the tick of the last death', () => {
  async function lastTwo() {
    const game = await play(3);
    const outcomes = {};
    game.server.engine.on('match:decided', ({ results }) => {
      for (const { player, outcome } of results) outcomes[player.name] = outcome;
    });
    const [dead, innocent] = game.innocents;
    const [traitor] = game.traitors;
    await game.kill(traitor, dead);
    await game.seconds(1);
    const told = () => [dead, innocent, traitor].map(({ name }) => outcomes[name]);
    return { ...game, innocent, traitor, told };
  }

  it('so the last two have a draw if they die together', async () => {
    const { innocent, traitor, seconds, told } = await lastTwo();
    for (const player of [traitor, innocent]) player.hurt(99);
    await seconds(2);
    expect(told()).toEqual(['loss', 'draw', 'draw']);
  });

  it('so the winner may leave a moment later', async () => {
    const { server, innocent, traitor, seconds, told } = await lastTwo();
    traitor.hurt(99);
    await server.advance({ ticks: 2 });
    await innocent.disconnect();
    await seconds(2);
    expect(told()).toEqual(['win', 'win', 'loss']);
  });
});
