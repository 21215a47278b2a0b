import { commands, definePlugin } from 'arenakit';
import { createTestServer } from 'arenakit/testing';
import { describe, expect, it } from 'vitest';

const at = (x, y, z) => ({ world: 'world', x, y, z });
const PLACE = { ...at(3.5, 65, 3.5), yaw: 90 };
const LABEL = 'The Pit\nWAITING 0/8\nClick to play';

const plugin = (setup) =>
  definePlugin({
    name: 'Game',
    config: { minPlayers: 3, maxPlayers: 8 },
    setup(mg) {
      mg.defineArena('The Pit', at(100, 65, 0), at(90, 60, -10), at(110, 80, 10));
      setup?.(mg);
    },
  });

async function open(setup) {
  const server = await createTestServer({ plugins: [plugin(setup)] });
  const admin = await server.connect('Admin', { permissions: ['game.lobby.*'] });
  await admin.moveTo(PLACE);
  return { server, admin, mg: server.minigame('Game'), world: server.world('world') };
}

const typesIn = (server) => server.world('world').entities.map(({ type }) => type.split(':')[1]);

describe('a join NPC', () => {
  it("is placed by command, shows its round in each viewer's language, and joins it", async () => {
    const { server, admin, mg, world } = await open();
    await admin.command('/game npc add iron_golem the pit');
    const [golem] = world.entities;
    expect(golem).toMatchObject({ type: 'minecraft:iron_golem', location: PLACE, still: true });
    expect(admin.texts).toEqual([LABEL]);

    const ann = await server.connect('Ann');
    const bob = await server.connect('Bob', { locale: 'de' });
    await ann.interact(golem);
    await server.advance({ seconds: 0.5 });
    expect(mg.getMGPlayer(ann).round.id).toBe('the pit');
    expect(bob.texts).toEqual([expect.stringMatching(/ 1\/8\nKlicke zum Spielen$/)]);
  });

  it('without an arena, counts all players and joins through the queue', async () => {
    const { server, admin, mg, world } = await open((mg) => mg.lobby.addNpc(PLACE));
    const ann = await server.connect('Ann');
    await ann.attack(world.entities[0]);
    await server.advance({ seconds: 1 });
    expect(mg.getMGPlayer(ann)).toBeDefined();
    expect(admin.texts).toEqual(['Game\nPlayers: 1\nClick to play']);
  });

  it('keeps its place and skin through a reload and a crash', async () => {
    const { server, admin } = await open();
    admin.skin = { texture: 'AAAA', signature: 'BBBB' };
    await admin.command('/game npc add player the pit');
    await server.engine.reloadPlugin('Game');
    expect(typesIn(server)).toEqual(['player', 'text_display']);

    const restarted = await server.crash();
    expect(restarted.minigame('Game').lobby.npcs).toMatchObject([{ skin: admin.skin }]);
    expect(restarted.world('world').entities[0].location).toMatchObject(PLACE);
    expect((await restarted.connect('Ann')).texts).toEqual([LABEL]);
  });

  it('is added only once by a plugin that adds it at each load', async () => {
    const { server } = await open((mg) => mg.lobby.addNpc(PLACE, { arena: 'The Pit' }));
    const restarted = await server.restart();
    expect(typesIn(restarted)).toEqual(['villager', 'text_display']);
    restarted.minigame('Game').lobby.addNpc(PLACE, { type: 'pig' });
    expect(typesIn(restarted)).toEqual(['pig', 'text_display']);
    expect(restarted.minigame('Game').lobby.npcs).toHaveLength(1);
  });

  it('is removed for good by command, by a sneaking blow, or with its arena', async () => {
    const { server, admin, mg, world } = await open();
    await admin.command('/game npc add pig');
    await admin.moveTo(at(10, 65, 3));
    await admin.command('/game npc remove');
    expect(admin.messages.at(-1)).toBe('No join NPC of this game is within 5 blocks.');
    await admin.moveTo(PLACE);
    await admin.command('/game npc remove');
    expect(world.entities).toEqual([]);

    await admin.command('/game npc add pig');
    await admin.sneak();
    await admin.attack(world.entities[0]);
    expect(world.entities).toEqual([]);

    await admin.command('/game npc add pig the pit');
    mg.deleteArena('the pit');
    expect(world.entities).toEqual([]);
    expect((await server.restart()).minigame('Game').lobby.npcs).toEqual([]);
  });

  it('is refused without permission, in a round, and for a mistake', async () => {
    const { server, admin, mg, world } = await open();
    await (await server.connect('Ann')).command('/game npc add pig');
    await admin.command('/game npc add vilager');
    expect(admin.messages.at(-1)).toContain('villager');
    await admin.command('/game join');
    await server.advance({ ticks: 1 });
    await admin.command('/game npc add pig');
    expect(admin.messages.at(-1)).toContain('Leave your round first');
    expect(() => mg.lobby.addNpc(PLACE, { arena: 'the pti' })).toThrow('Did you mean');
    expect(() => mg.lobby.addNpc(PLACE, { type: 'pgi' })).toThrow('is not a mob');
    expect(() => mg.lobby.addNpc(PLACE, { type: 'pig', skin: {} })).toThrow('Only a player figure');
    expect(() => mg.lobby.addNpc({ ...PLACE, world: 'moon' })).toThrow('moon');
    expect([world.entities, mg.lobby.npcs]).toEqual([[], []]);
  });

  it('says so on a host that cannot show it', async () => {
    const { server, admin, mg } = await open();
    server.host.capabilities.delete('floating-text');
    await admin.command('/game npc add pig');
    expect(admin.messages.at(-1)).toContain('cannot show NPCs');
    expect(mg.lobby.npcs).toEqual([]);
  });

  it("lets a plugin keep its own command named 'npc add'", async () => {
    const run = ({ sender }) => sender.sendMessage('Mine');
    const { admin } = await open((mg) => mg.use(commands).add('npc add', { run }));
    await admin.command('/game npc add');
    expect(admin.messages.at(-1)).toBe('Mine');
  });
});
