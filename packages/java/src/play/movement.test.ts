import { describe, expect, it } from 'vitest';
import { until, type PacketClient } from '@arenakit/test-support/java-clients';
import { startJavaFixture } from '../java-server.fixture.js';

const step = (wire: PacketClient, x: number, y = 65, onGround = true): void =>
  wire.write('position', { x, y, z: 0.5, flags: { onGround } });

describe('movement', () => {
  it('is ignored until the latest teleport is confirmed', async () => {
    const [wire, ann] = await (await startJavaFixture()).packetClient('Ann');
    wire.client.removeAllListeners('position');
    await wire.record(() => ann.teleport({ x: 3.5, y: 65, z: 0.5 }));
    const older = wire.last('position')!.teleportId;
    await wire.record(() => ann.teleport({ x: 5.5, y: 65, z: 0.5, yaw: 90 }));
    const { teleportId, ...latest } = wire.last('position')!;
    expect(latest).toMatchObject({ x: 5.5, yaw: 90, flags: { yaw: false, pitch: true } });
    wire.write('teleport_confirm', { teleportId: older });
    await wire.record(() => step(wire, 4));
    expect(ann.location.x).toBe(5.5);
    wire.write('teleport_confirm', { teleportId });
    await wire.record(() => step(wire, 6));
    expect(ann.location.x).toBe(6);
  });

  it('is undone when a step is too long, or the steps too many', async () => {
    const [wire, ann] = await (await startJavaFixture()).packetClient('Ann');
    await wire.record(() => step(wire, 11));
    expect(wire.last('position')).toMatchObject({ x: 0.5, flags: { yaw: true, pitch: true } });
    await wire.record(() => {
      for (let x = 9; x < 1800; x += 9) step(wire, x);
    });
    expect(ann.location.x).toBeGreaterThan(300);
    expect(ann.location.x).toBeLessThan(1000);
  });

  it('lets a frozen player look around, and tells their client to stand still', async () => {
    const [wire, ann] = await (await startJavaFixture()).packetClient('Ann');
    await wire.record(() => ann.setFrozen(true));
    expect(wire.last('entity_update_attributes')).toMatchObject({
      properties: [{ value: 0 }, { value: 0 }, {}, {}, {}],
    });
    await wire.record(() => {
      wire.write('look', { yaw: 450, pitch: 10, flags: {} });
      step(wire, 1);
    });
    expect(ann.location).toMatchObject({ x: 0.5, yaw: 90, pitch: 10 });
    expect(wire.all('position')).toHaveLength(1);
  });

  it('gives way to a teleport that the engine makes during it', async () => {
    const fixture = await startJavaFixture();
    const { round } = await fixture.arena();
    const [wire, ann] = await fixture.packetClient('Ann');
    await wire.record(() => round.addPlayer(ann));
    round.on('player:border', ({ player }) => player.teleport({ x: 9.5, y: 65, z: 0.5, yaw: 45 }));
    await wire.record(() => [13.5, 12].forEach((x) => step(wire, x)));
    expect(wire.all('position')).toMatchObject([{ x: 9.5, yaw: 45 }]);
    expect(ann.location.x).toBe(9.5);
  });

  it('includes flight only when it is allowed', async () => {
    const [wire, ann] = await (await startJavaFixture()).packetClient('Ann');
    await wire.record(() => wire.write('abilities', { flags: 2 }));
    expect([ann.belongings.flying, wire.last('abilities')?.flags]).toEqual([false, 0]);
    await wire.record(() => ann.setGameMode('creative'));
    expect(wire.names.slice(0, 3)).toEqual(['player_info', 'game_state_change', 'abilities']);
    expect(wire.last('abilities')?.flags).toBe(0b1101);
    await wire.record(() => wire.write('abilities', { flags: 2 }));
    expect([ann.belongings.flying, wire.last('abilities')]).toEqual([true, undefined]);
  });
});

describe('a fall', () => {
  it.each([
    ['stone', 'air', 15],
    ['hay_block', 'air', 19],
    ['slime_block', 'air', 20],
    ['stone', 'water', 20],
  ])('of eight blocks onto %s through %s leaves %d health', async (floor, above, health) => {
    const fixture = await startJavaFixture();
    fixture.world.setBlock({ x: 0, y: 64, z: 0 }, floor);
    fixture.world.setBlock({ x: 0, y: 65, z: 0 }, above);
    const [wire, ann] = await fixture.packetClient('Ann');
    await wire.record(() => ann.teleport({ x: 0.5, y: 73, z: 0.5 }));
    await wire.record(() => [71, 68, 65].forEach((y) => step(wire, 0.5, y, y === 65)));
    expect(ann.health).toBe(health);
  });

  it('into the void kills, and the player respawns when they ask', async () => {
    const fixture = await startJavaFixture();
    const [ann, body] = await fixture.bot('Ann');
    const [bob] = await fixture.bot('Bob');
    body.teleport({ x: 0.5, y: -130, z: 0.5 });
    await until(() => expect([ann.bot.health, bob.canSee(body)]).toEqual([0, false]));
    expect(JSON.stringify(ann.last('death_combat_event'))).toContain('death.attack.outOfWorld');
    await ann.respawn();
    expect([ann.bot.health, ann.bot.entity.position.y, ann.all('respawn').length]).toEqual([
      20, 65, 1,
    ]);
    await until(() => expect(bob.bot.players.Ann?.entity.position.y).toBe(65));
  });
});

describe('a blow', () => {
  async function duel() {
    const fixture = await startJavaFixture({ limits: { ticksBetweenAttacks: 1e6 } });
    const [ann] = await fixture.packetClient('Ann');
    const [bob, victim] = await fixture.packetClient('Bob');
    const target = bob.last('login')!.entityId;
    const attackEntity = () =>
      ann.record(() => ann.write('use_entity', { target, mouse: 1, sneaking: false }));
    return { ann, bob, victim, target, attackEntity };
  }

  it('hurts, knocks away, and cannot be repeated at once', async () => {
    const { ann, bob, victim, target, attackEntity } = await duel();
    victim.teleport({ x: 2.5, y: 65, z: 0.5 });
    await bob.record(attackEntity);
    expect(ann.last('damage_event')).toMatchObject({ entityId: target, sourceTypeId: 34 });
    expect(bob.last('entity_velocity')).toEqual({
      entityId: target,
      velocity: { x: 3200, y: 2900, z: 0 },
    });
    await attackEntity();
    expect([victim.health, bob.last('update_health')?.health]).toEqual([19, 19]);
  });

  it('misses someone out of reach, or hidden', async () => {
    const { victim, attackEntity } = await duel();
    victim.teleport({ x: 7.5, y: 65, z: 0.5 });
    await attackEntity();
    victim.teleport({ x: 1.5, y: 65, z: 0.5 });
    victim.setAudience(new Set());
    await attackEntity();
    expect(victim.health).toBe(20);
  });
});
