import { describe, expect, it } from 'vitest';
import { at, range } from './range.fixture.js';

describe('particles', () => {
  it('are shown to the audience, and to nobody else', async () => {
    const { server, round, particles, ann, bob, bobMember } = await range();
    const outsider = await server.connect('Cy');
    outsider.teleport(at(88, 65, 0));
    particles(round, 'flame', at(97, 66, 0), { count: 20, spread: 0.5 });
    particles(bobMember, 'dust', at(97, 66, 0), { color: '#00ff00', spread: at(0, 2, 0) });

    expect(ann.particles).toMatchObject([
      { name: 'flame', position: at(97, 66, 0), count: 20, spread: at(0.5, 0.5, 0.5), speed: 0 },
    ]);
    expect(bob.particles[1]).toMatchObject({ name: 'dust', color: '#00ff00', spread: at(0, 2, 0) });
    expect(outsider.particles).toEqual([]);
  });

  it('are seen from 32 blocks, or from 512 with `far`, and only in their world', async () => {
    const { ann, particles } = await range();
    particles(ann, 'heart', at(95.5, 65, 32));
    particles(ann, 'smoke', at(95.5, 65, 33));
    particles(ann, 'cloud', at(95.5, 65, 512), { far: true });
    particles(ann, 'crit', at(95.5, 65, 513), { far: true });
    particles(ann, 'note', { ...ann.location, world: 'nether' });
    expect(ann.particles.map(({ name }) => name)).toEqual(['heart', 'cloud']);
  });

  it('explain a mistake', async () => {
    const { round, particles } = await range();
    const spot = at(97, 66, 0);
    expect(() => particles(round, 'flames', spot)).toThrow('Did you mean "flame"?');
    expect(() => particles(round, 'flame', spot, { count: 1e9 })).toThrow(/count.*10000/);
    expect(() => particles(round, 'flame', spot, { color: '#ff0000' })).toThrow('Only dust');
    expect(() => particles(round, 'dust', spot, { color: 'red' })).toThrow('#rrggbb');
    expect(() => particles(round, 'flame', at(NaN, 0, 0))).toThrow('x = NaN');
    expect(() => particles('Ann', 'flame', spot)).toThrow('Expected a Player');
  });
});

it('a sound at a position is heard from 16 blocks, times a volume above 1', async () => {
  const { round, playSound, ann, bob } = await range();
  playSound(round, 'block.anvil.land', at(113, 65, 0.5));
  playSound(round, { name: 'entity.wither.spawn', volume: 2 }, at(125, 65, 0.5));
  playSound(round, { name: 'ui.button.click', volume: 0.1 }, at(85, 65, 0.5));

  expect(ann.sounds.map(({ name }) => name)).toEqual(['entity.wither.spawn', 'ui.button.click']);
  expect(bob.sounds[0]).toEqual({ name: 'block.anvil.land', position: at(113, 65, 0.5) });
  expect(() => playSound(round, { name: 'a', volume: NaN }, ann.location)).toThrow('volume');
});

it('a host that lacks a capability says so', async () => {
  const { server, round, particles, playSound, setBorder, ann } = await range();
  for (const name of ['particles', 'sound-at', 'border']) server.host.capabilities.delete(name);
  expect(() => particles(round, 'flame', ann.location)).toThrow('needs "particles"');
  expect(() => playSound(round, 'a', ann.location)).toThrow('needs "sound-at"');
  expect(() => setBorder(round)).toThrow('needs "border"');
});
