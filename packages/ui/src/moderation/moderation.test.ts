import { Stage } from 'arenakit';
import { moderation } from 'arenakit/ui';
import { describe, expect, it, vi } from 'vitest';
import { scene } from '../scene.fixture.js';

describe('vanishing', () => {
  it('hides from all but those with the permission, also latecomers and after a reconnect', async () => {
    const { server, mg, ann, bob, unload } = await scene();
    mg.use(moderation).setVanished(ann, true);
    const admin = await server.connect('Admin', { permissions: ['arenakit.vanish.see'] });
    expect([bob.canSee(ann), admin.canSee(ann), ann.listed]).toEqual([false, true, false]);
    await ann.disconnect();
    const back = await server.connect('Ann');
    expect([bob.canSee(back), mg.use(moderation).isVanished(back)]).toEqual([false, true]);
    await unload();
    expect([bob.canSee(back), back.listed]).toEqual([true, true]);
  });

  it('asks nobody else when a player connects, and notices who has lost the permission', async () => {
    const { server, mg, ann, bob } = await scene();
    const admin = await server.connect('Admin', { permissions: ['arenakit.vanish.see'] });
    mg.use(moderation).setVanished(ann, true);
    const asked = vi.spyOn(bob, 'hasPermission');
    const cy = await server.connect('Cy');
    expect([cy.canSee(ann), asked.mock.calls]).toEqual([false, []]);
    await admin.disconnect();
    expect((await server.connect('Admin', { permissions: [] })).canSee(ann)).toBe(false);
  });

  it('and spectating each hold when the other ends', async () => {
    const { server, mg, round, ann, bob, join } = await scene();
    const cy = await server.connect('Cy');
    const mod = mg.use(moderation);
    const member = await join(ann);
    await join(bob);
    (await join(cy)).setSpectating(true);
    const seenBy = () => [bob, cy].filter((other) => other.canSee(ann)).map(({ name }) => name);
    mod.setVanished(ann, true);
    member.setSpectating(true);
    expect(seenBy()).toEqual([]);
    mod.setVanished(ann, false);
    expect(seenBy()).toEqual(['Cy']);
    mod.setVanished(ann, true);
    member.setSpectating(false);
    expect(seenBy()).toEqual([]);
    member.setSpectating(true);
    round.end();
    expect([seenBy(), ann.listed]).toEqual([[], false]);
    mod.setVanished(ann, false);
    expect([seenBy(), ann.listed]).toEqual([['Bob', 'Cy'], true]);
  });

  it('names the capability that a host lacks', async () => {
    const { mg, ann } = await scene({ lacking: ['hiding'] });
    expect(() => mg.use(moderation).setVanished(ann, true)).toThrow('needs "hiding"');
  });
});

describe('muting', () => {
  it('the chat stops all but those who may bypass it, in rounds too', async () => {
    const { server, mg, ann, bob, join, load } = await scene();
    const admin = await server.connect('Admin', { permissions: ['arenakit.mute.bypass'] });
    await join(bob);
    (await load('Other')).use(moderation).setChatMuted(true);
    for (const player of [ann, bob, admin]) await player.chat('hi');
    expect([ann.messages, bob.messages]).toEqual([
      ['Chat is muted.', '<Admin> hi'],
      ['Der Chat ist stummgeschaltet.'],
    ]);
    mg.use(moderation).setChatMuted(false);
    await ann.chat('again');
    expect([ann.messages.at(-1), mg.use(moderation).chatMuted]).toEqual(['<Ann> again', false]);
  });

  it('a player lasts its time, and holds in a channel', async () => {
    const { server, mg, ann } = await scene();
    const mod = mg.use(moderation);
    mod.createChannel().add(ann);
    mod.setMuted(ann, true, { seconds: 2 });
    await ann.chat('one');
    expect(mod.isMuted(ann)).toBe(true);
    await server.advance({ seconds: 2 });
    await ann.chat('two');
    expect(ann.messages).toEqual(['You are muted.', '<Ann> two']);
  });
});

describe('a channel', () => {
  it('carries text as typed to its members and to those with its permission, until closed', async () => {
    const { server, mg, t, ann, bob } = await scene();
    const cy = await server.connect('Cy');
    const admin = await server.connect('Admin', { permissions: ['staff'] });
    const staff = mg.use(moderation).createChannel({ prefix: t('shop'), permission: 'staff' });
    staff.add(ann);
    staff.add(bob, { speak: false });
    await ann.chat('<red>psst');
    await bob.chat('all');
    staff.close();
    await ann.chat('back');
    expect(bob.messages[0]).toBe('Laden<Ann> <red>psst');
    expect([admin.messages.length, cy.messages]).toEqual([3, ['<Bob> all', '<Ann> back']]);
  });

  it("lets go of a round's member when they leave", async () => {
    const { mg, round, ann, join } = await scene();
    const team = mg.use(moderation).createChannel();
    team.add(await join(ann));
    expect(team.has(ann)).toBe(true);
    round.end();
    expect(team.listeners).toEqual([]);
  });
});

describe('combat switches', () => {
  it('stop PvP in rounds and outside, but not other damage, until their stage ends', async () => {
    const { server, mg, round, ann, bob, join } = await scene();
    const cy = await server.connect('Cy');
    const di = await server.connect('Di');
    mg.during(Stage.PREPARING, (_, scope) => mg.use(moderation).setPvp(false, { scope }));
    await join(ann);
    await join(bob);
    round.start();
    expect([
      await ann.attack(bob),
      await cy.attack(di),
      di.hurt(1),
      mg.use(moderation).pvp,
    ]).toEqual([false, false, true, false]);
    await server.advance({ seconds: 10 });
    expect([await ann.attack(bob), await cy.attack(di)]).toEqual([true, true]);
  });

  it('keep a god from all harm, and out of the void', async () => {
    const { server, mg, ann, bob } = await scene();
    const mod = mg.use(moderation);
    mod.setGod(ann, true);
    await bob.attack(ann);
    await ann.moveTo({ x: 0, y: -200, z: 0 });
    await server.advance({ seconds: 1 });
    expect([ann.health, ann.location.y, mod.isGod(ann)]).toEqual([20, 65, true]);
    mod.setGod(ann, false);
    expect(await bob.attack(ann)).toBe(true);
    expect(() => mod.setGod(ann)).toThrow('true or false, not undefined');
  });
});
