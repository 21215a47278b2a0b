import { describe, expect, it } from 'vitest';
import { LOBBY } from '../../core/src/game.fixture.js';
import { at, range } from './range.fixture.js';

describe('a player figure', () => {
  it('stands where it is put, and lies on the ground as a body', async () => {
    const { round, spawn, launch, annMember, bob, ticks } = await range();
    const standing = spawn(round, 'player', at(93.5, 68, 0.5));
    const body = spawn(round, 'player', at(98.5, 66, 0.5), { lying: true });
    launch(annMember, 'arrow');
    await ticks(20);
    expect([standing.location.y, body.location.y]).toEqual([68, 65]);
    expect([standing.size.height, body.size.height]).toEqual([1.8, 0.5]);
    expect([body.hurt(50), body.present]).toEqual([false, true]);
    expect(bob.health).toBeLessThan(20);
  });

  it('is searched by the living, and by spectators if it allows that', async () => {
    const { round, spawn, ann, bob, bobMember, collect } = await range();
    const clicks = collect('entity:interacted');
    const body = spawn(round, 'player', bob.location, { lying: true, spectatorClicks: true });
    const statue = spawn(round, 'player', bob.location);
    bobMember.setSpectating(true);
    await ann.interact(body);
    await bob.interact(body);
    await bob.interact(statue);
    expect(clicks.map(({ player }) => player.name)).toEqual(['Ann', 'Bob']);
    expect(ann.canSee(bob)).toBe(false);
  });

  it('can take the skin of a member who is away', async () => {
    const { bob, bobMember } = await range({ rejoinTime: 60 });
    bob.skin = { texture: 'AAAA', signature: 'BBBB' };
    await bob.disconnect();
    expect(bobMember.body.skin).toBe(bob.skin);
  });

  it('explains a mistake, and spawns nothing', async () => {
    const { round, spawn, of, ann } = await range();
    const attempt = (type, options) => () => spawn(round, type, ann.location, options);
    expect(attempt('pig', { lying: true })).toThrow('Only a player figure');
    expect(attempt('player', { skin: 'Notch' })).toThrow('A skin');
    expect(attempt('player', { skin: { signature: 'A'.repeat(2000) } })).toThrow('signature');
    expect(attempt('player', { name: 7 })).toThrow('Expected markup');
    expect(of(round)).toEqual([]);
  });
});

describe('in a lobby', () => {
  it('a mob reports the clicks of players who are in no round', async () => {
    const { server, mg, spawn, ann, collect } = await range();
    const guide = spawn(mg, 'zombie', LOBBY, { name: 'Guide', equipment: { hand: 'book' } });
    const clicks = [];
    mg.on('lobby:interacted', ({ player, entity, button }) =>
      clicks.push([player.name, entity === guide, button]),
    );
    const inRound = collect('entity:interacted');
    const cy = await server.connect('Cy');
    await cy.interact(guide);
    await cy.attack(guide);
    await ann.interact(guide);
    await server.advance({ seconds: 2 });
    expect(clicks).toEqual([
      ['Cy', true, 'right'],
      ['Cy', true, 'left'],
    ]);
    expect([inRound, guide.health, cy.health, cy.nameOf(guide)]).toEqual([[], 20, 20, 'Guide']);
  });

  it('entities outlast rounds, and go when their plugin unloads', async () => {
    const { server, mg, round, world, spawn, showText, of, ticks } = await range();
    const kept = [spawn(mg, 'pig', { ...LOBBY, x: 100 }), showText(mg, LOBBY, 'Welcome')];
    for (let i = 0; i < 200; i++) showText(mg, LOBBY, 'Short').remove();
    expect(of(round)).toEqual([]);
    round.end();
    await ticks(20);
    expect(kept.map(({ present }) => present)).toEqual([true, true]);

    await server.engine.unregisterPlugin('Game');
    expect(world.entities).toEqual([]);
    expect(() => showText(mg, LOBBY, 'Late')).toThrow('has been unloaded');
  });

  it('a mistake is explained', async () => {
    const { mg, spawn, showText } = await range();
    expect(() => spawn(mg, 'pig', at(0, 65, 0))).toThrow("needs a world's name");
    expect(() => showText(mg, { ...LOBBY, world: 'moon' }, 'a')).toThrow('moon');
    expect(() => spawn(mg, 'pig', LOBBY, { health: 5 })).toThrow('cannot have "health"');
    expect(() => spawn(mg, 'pig', LOBBY, { still: false })).toThrow('always still');
  });
});
