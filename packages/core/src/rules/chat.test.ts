import { describe, expect, it } from 'vitest';
import { open } from '../game.fixture.js';

async function room(config) {
  const { server, round, join } = await open({ config });
  const people = { Out: await server.connect('Out') };
  for (const [name, team] of [
    ['Red', 'red'],
    ['Red2', 'red'],
    ['Blue', 'blue'],
    ['Ghost'],
    ['Ghost2'],
  ]) {
    const [player, member] = await join(name);
    member.setTeam(team);
    member.setSpectating(!team);
    people[name] = player;
  }
  const hearers = async (name) => {
    await people[name].chat(`from ${name}`);
    const line = `<${name}> from ${name}`;
    return Object.keys(people)
      .filter((other) => people[other].messages.includes(line))
      .join(' ');
  };
  return { round, people, hearers };
}

describe('chat', () => {
  it.each([
    [{}, 'Red', 'Red Red2 Blue Ghost Ghost2'],
    [{}, 'Ghost', 'Ghost Ghost2'],
    [{}, 'Out', 'Out'],
    [{ teamChat: true }, 'Red', 'Red Red2 Ghost Ghost2'],
    [{ separateSpectatorChat: false }, 'Ghost', 'Red Red2 Blue Ghost Ghost2'],
    [{ perRoundChat: false }, 'Red', 'Out Red Red2 Blue Ghost Ghost2'],
    [{ perRoundChat: false }, 'Out', 'Out Red Red2 Blue Ghost Ghost2'],
    [{ perRoundChat: false }, 'Ghost', 'Ghost Ghost2'],
  ])('with %j, from %s, reaches %s', async (config, speaker, expected) => {
    expect(await (await room(config)).hearers(speaker)).toBe(expected);
  });

  it('reaches nobody when it is cancelled', async () => {
    const { round, hearers } = await room();
    round.on('player:chat', ({ cancel }) => cancel());
    expect(await hearers('Red')).toBe('');
  });

  it('shows a prefix as markup, and what a player wrote as it is', async () => {
    const { join } = await open();
    const [ann, member] = await join('<b>Ann');
    member.setPrefix('<red>[R] ');
    await ann.chat('<red>{{x}}$t(y)%1');
    expect(ann.messages).toEqual(['<[R] <b>Ann> <red>{{x}}$t(y)%1']);
  });
});

describe('blockedCommands', () => {
  it.each([
    ['/tell Bob hi', true],
    ['TELL', true],
    ['/minecraft:tell Bob', true],
    ['/kit   buy x', true],
    ['/tellraw', false],
    ['/kit list', false],
  ])('blocks %s: %s', async (line, blocked) => {
    const { join } = await open({ config: { blockedCommands: ['/Tell', 'kit buy'] } });
    const [ann] = await join('Ann');
    await ann.command(line);
    expect(ann.messages.includes('You cannot use that command during a round.')).toBe(blocked);
  });
});
