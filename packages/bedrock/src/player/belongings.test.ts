import { describe, expect, it } from 'vitest';
import type { Save } from '@arenakit/test-support/script-api/state';
import { carried, SHULKER_BOX, openGame, PIT, start } from '../addon.fixture.js';

const DIRT = { typeId: 'minecraft:dirt', amount: 5 };
const HOME = { x: 0.5, y: 65, z: 0.5 };

async function withAnnInside() {
  const scene = await start(openGame());
  const ann = await scene.enter('Ann', [SHULKER_BOX]);
  expect([carried(ann), ann.person.location.x]).toEqual([[], PIT.spawn.x]);
  scene.mg.getMGPlayer('Ann')!.give('iron_sword');
  return { ...scene, ann };
}

describe('a player gets back what they came with', () => {
  it('in every slot, with what scripts cannot read, and their level and effects', async () => {
    const { game, mg, enter } = await start(openGame());
    const ann = await game.join('Ann', { level: 7, experience: 3, gameMode: 'Creative' });
    ann.person.effects['minecraft:night_vision'] = { amplifier: 1, duration: 900 };
    for (const slot of [0, 35, 36, 39, 40])
      ann.person.items[slot] = { ...SHULKER_BOX, nbt: `slot ${slot}` };
    const before = structuredClone(ann.person);
    await enter('Ann');
    expect(ann.person).toMatchObject({ level: 0, effects: {}, gameMode: 'Survival' });
    mg.getMGPlayer('Ann')!.setFrozen(true);
    await ann.disconnect();
    const back = await game.join('Ann');
    expect(back.person).toEqual({ ...before, immobile: false, properties: { receipt: 2 } });
    expect(game.save.chunks.things).toEqual({});
  });

  it('after a death, once they stand in a loaded chunk again', async () => {
    const { game, ann } = await withAnnInside();
    ann.takeDamage(50, 'lava');
    await game.tick(2);
    await ann.disconnect();
    const back = await game.join('Ann');
    expect(carried(back)).toEqual([]);
    await back.respawn();
    expect(carried(back)).toEqual([SHULKER_BOX]);
  });

  it('when they leave in read-only mode', async () => {
    const { mg, ann } = await withAnnInside();
    mg.on('player:interact', ({ player }) => player.removeFromRound());
    await ann.useItem();
    expect([carried(ann), ann.person.location]).toEqual([[SHULKER_BOX], HOME]);
  });

  it('when they disconnect before a deferred leave has been carried out', async () => {
    const { game, mg, ann } = await withAnnInside();
    mg.on('player:interact', ({ player }) => player.removeFromRound());
    game.before('itemUse', { source: ann.entity });
    await ann.disconnect();
    await game.tick(5);
    expect(carried(await game.join('Ann'))).toEqual([SHULKER_BOX]);
  });

  it('with the item on their cursor in a free slot', async () => {
    const { game, enter } = await start(openGame());
    const ann = await game.join('Ann', { cursor: SHULKER_BOX });
    await enter('Ann');
    expect(ann.person.cursor).toBeUndefined();
    await ann.command('/pit:pit leave');
    expect(carried(ann)).toEqual([SHULKER_BOX]);
  });

  it('and not an item of the round that was cleared from their cursor', async () => {
    const { mg, ann } = await withAnnInside();
    ann.person.cursor = DIRT;
    mg.getMGPlayer('Ann')!.clearCursor();
    expect(ann.person.cursor).toBeUndefined();
    await ann.command('/pit:pit leave');
    expect(carried(ann)).toEqual([SHULKER_BOX]);
  });

  it('and not a sword that they throw in the tick in which they leave', async () => {
    const { game, mg, ann } = await withAnnInside();
    game.before('itemUse', { source: ann.entity });
    ann.throwHeld();
    mg.getMGPlayer('Ann')!.removeFromRound();
    await game.tick(2);
    expect([carried(ann), game.save.chunks.things]).toEqual([[SHULKER_BOX], {}]);
  });
});

describe('the recovery note', () => {
  /** The engine's records are lost, so only the note can bring the belongings back. */
  async function saveWithOnlyTheNote() {
    const { game, enter, snapshot } = await start(openGame());
    await game.join('Ann', { items: [SHULKER_BOX], level: 7 });
    const { properties } = snapshot();
    await enter('Ann');
    const save = { ...snapshot(), properties };
    const note = JSON.parse(save.players.Ann.properties.slip.slice(1));
    return { save, note };
  }

  it('has version 2', async () => {
    const { note } = await saveWithOnlyTheNote();
    expect(note).toMatchObject({ version: 2, vitals: { fireTicks: 0 } });
  });

  it('opens from version 1, which has no fire', async () => {
    const { save, note } = await saveWithOnlyTheNote();
    delete note.vitals.fireTicks;
    save.players.Ann.properties.slip = `=${JSON.stringify({ ...note, version: 1 })}`;
    const { game, said } = await start(openGame(save));
    const ann = await game.join('Ann');
    expect([carried(ann), ann.person.level]).toEqual([[SHULKER_BOX], 7]);
    expect(said('error')).toEqual([expect.stringContaining('has been removed from storage')]);
  });
});

describe('a join is refused, and the player is untouched', () => {
  it.each([
    [
      'if the item on the cursor has no free slot',
      { cursor: DIRT, items: Array(36).fill(DIRT) },
      /cursor/,
    ],
    [
      'in a round of another add-on',
      { tags: ['arenakit.in.tag'], items: [DIRT] },
      /another add-on/,
    ],
    ['if their things cannot be saved', { items: [SHULKER_BOX] }, /Disk full/],
  ])('%s', async (_, traits, why) => {
    const { game, mg, enter, said } = await start(openGame());
    const ann = await game.join('Ann', structuredClone(traits));
    game.beforeWrite = (id) => {
      if (id.startsWith('pit:player')) throw new Error('Disk full');
    };
    await enter('Ann');
    expect(mg.getMGPlayer('Ann')).toBeUndefined();
    expect(ann.person).toMatchObject({ ...traits, location: HOME });
    expect([said('error'), game.save.chunks.things]).toEqual([[expect.stringMatching(why)], {}]);
  });
});

describe('after a crash that keeps each part of the save from another moment', () => {
  const MOMENTS = ['before', 'during', 'after', 'during the next'] as const;

  async function savesOfTwoRounds(): Promise<Save[]> {
    const { game, mg, enter, snapshot } = await start(openGame());
    const ann = await game.join('Ann', { items: [SHULKER_BOX], level: 7 });
    const saves = [snapshot()];
    for (let round = 0; round < 2; round++) {
      await enter('Ann');
      mg.getMGPlayer('Ann')!.give('iron_sword');
      saves.push(snapshot());
      await ann.command('/pit:pit leave');
      await game.tick(10);
      saves.push(snapshot());
    }
    return saves.slice(0, MOMENTS.length);
  }

  it('they have their things once, and whole if the structure was saved', async () => {
    const saves = await savesOfTwoRounds();
    for (const [p, { players }] of saves.entries()) {
      for (const [w, { properties }] of saves.entries()) {
        for (const [s, { structures }] of saves.entries()) {
          const { game, said } = await start(
            openGame({ ...saves[0]!, players, properties, structures }),
          );
          const ann = await game.join('Ann');
          const mix = `player ${MOMENTS[p]}, properties ${MOMENTS[w]}, structures ${MOMENTS[s]}`;
          const remade = said('error').some((line) => line.includes('made anew'));
          const { nbt, ...described } = SHULKER_BOX;
          expect(carried(ann), mix).toEqual([remade ? described : { ...described, nbt }]);
          expect(ann.person, mix).toMatchObject({ level: 7, location: HOME, tags: [] });
          // Only an emptied player, whose structure is older than another part, can lose anything.
          if (remade) expect(p % 2 === 1 && s < Math.max(p, w), mix).toBe(true);
        }
      }
    }
  });
});
