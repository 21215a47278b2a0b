import { literal } from 'arenakit/text';
import { messagesOf } from 'arenakit/ui';
import { describe, expect, it } from 'vitest';
import { errorsOf } from '../../core/src/game.fixture.js';
import { at, range } from './range.fixture.js';

const ABOVE = at(98.5, 66.5, 0.5);

describe('a floating text', () => {
  it("is in each viewer's language, and follows a change of language", async () => {
    const { mg, round, showText, ann, bob } = await range();
    showText(round, ABOVE, messagesOf(mg)('arenakit.stats.wins'));
    await bob.command('/language de');
    expect([ann.texts, bob.texts]).toEqual([['Wins'], ['Siege']]);
  });

  it('may differ for each viewer, or be hidden from one', async () => {
    const { mg, round, showText, ann, bob, annMember } = await range();
    annMember.setTeam('traitors');
    const secret = messagesOf(mg)('arenakit.stats.wins');
    showText(round, ABOVE, (_, viewer) => (mg.getMGPlayer(viewer)?.team ? secret : undefined));
    showText(round, ABOVE, (_, viewer) => `<gold>Hello, ${viewer.name}`);
    expect([ann.texts, bob.texts]).toEqual([['Wins', 'Hello, Ann'], ['Hello, Bob']]);
  });

  it('changes, moves within its arena, and needs no work at rest', async () => {
    const { server, round, showText, of, ann, ticks } = await range();
    const text = showText(round, ABOVE, '<aqua>Diamonds');
    text.setName(literal('<red>Two\nlines'));
    expect(text.teleport(at(99, 70, 0))).toBe(true);
    expect(text.teleport(at(200, 70, 0))).toBe(false);
    text.push(at(1, 0, 0));
    expect(server.host.entitySchedule.moving.size).toBe(0);
    await ticks(5);
    expect(ann.texts).toEqual(['<red>Two\nlines']);
    expect(of(round)).toMatchObject([{ type: 'minecraft:text_display', location: at(99, 70, 0) }]);
    text.setName(undefined);
    expect(ann.texts).toEqual([]);
  });

  it('stops no ray and no arrow', async () => {
    const { round, showText, launch, annMember, bob, ticks } = await range();
    showText(round, ABOVE, 'In the way');
    expect(round.world.raycast(at(96.5, 66.6, 0.5), at(1, 0, 0), 9).player).toBe(bob);
    launch(annMember, 'arrow');
    await ticks(3);
    expect(bob.health).toBeLessThan(20);
  });

  it('goes with its scope, with its round, and at a crash', async () => {
    const { server, mg, round, showText, world, join, ticks } = await range();
    const scope = mg.createScope();
    const scoped = showText(round, ABOVE, 'Scoped', { scope });
    const plain = showText(round, ABOVE, 'Plain');
    scope.close();
    expect([scoped.present, plain.present]).toEqual([false, true]);
    round.end();
    await ticks(20);
    expect(world.entities).toEqual([]);
    expect(() => showText(round, ABOVE, 'Late')).toThrow('is not in use');

    await join('Cy');
    showText(round, ABOVE, 'Saved?');
    await server.host.save();
    const restarted = await server.crash();
    expect(restarted.world('world').entities).toEqual([]);
  });

  it('logs a failing label once, and explains a mistake', async () => {
    const { server, round, showText, ann, bob } = await range();
    const text = showText(round, ABOVE, () => JSON.parse('{'));
    expect([ann.texts, bob.texts]).toEqual([[], []]);
    expect(errorsOf(server)).toEqual([expect.stringContaining('The label of an entity failed')]);
    expect(() => text.setName(5)).toThrow('Expected markup, a Text or a message, but got 5');
    expect(() => showText(round, at(0, 65, 0), 'a')).toThrow('outside the bounds');
    expect(() => showText(round, ABOVE, 'a', { scale: 0 })).toThrow('scale');
    expect(() => showText(round, ABOVE)).toThrow('Expected markup');
  });
});

it('a mob and an item have names', async () => {
  const { round, spawn, drop, ann, bob } = await range();
  const keeper = spawn(round, 'villager', ABOVE, { name: (_, { name }) => `Shop for ${name}` });
  const prize = drop(round, ABOVE, 'diamond');
  expect(ann.nameOf(prize)).toBeUndefined();
  prize.setName('<aqua>Prize');
  expect([bob.nameOf(keeper), ann.nameOf(prize)]).toEqual(['Shop for Bob', 'Prize']);
});
