import { describe, expect, it } from 'vitest';
import { loadMap } from '../load.js';
import { at, chunk, stateAt, worldWith } from '../worlds.fixture.js';

const HERE = '5 5 5';
const [EAST, WEST, NORTH, SOUTH] = ['6 5 5', '4 5 5', '5 5 4', '5 5 6'];
const [ABOVE, BELOW] = ['5 6 5', '5 4 5'];

describe('a block from before 1.13', () => {
  it.each([
    ['2', 'grass_block[snowy=false]'],
    ['17:12', 'oak_wood[axis=y]'],
    ['31:1', 'short_grass'],
    ['54:0', 'chest[facing=north,type=single,waterlogged=false]'],
    ['53:0', 'oak_stairs[facing=east,half=bottom,shape=straight,waterlogged=false]'],
    ['69:5', 'lever[face=floor,facing=north,powered=false]'],
    ['69:14', 'lever[face=floor,facing=west,powered=true]'],
    ['118:2', 'water_cauldron[level=2]'],
    ['55:3', 'redstone_wire[east=side,north=side,power=3,south=side,west=side]'],
    ['251:14', 'red_concrete'],
  ])('%s becomes %s', async (old, expected) => {
    expect(stateAt(await loadMap(worldWith(chunk(0, { [HERE]: old }))), HERE)).toBe(expected);
  });

  it.each([
    ['85', { [EAST]: '85', [NORTH]: '1' }, 'east=true,north=true,south=false'],
    ['101', { [SOUTH]: '102' }, 'iron_bars[east=false,north=false,south=true'],
    ['139', { [EAST]: '139', [WEST]: '1' }, 'east=low,north=none,south=none,up=false'],
    ['53:0', { [EAST]: '53:3' }, 'shape=outer_left'],
    ['54:2', { [EAST]: '54:2' }, 'type=left'],
    ['54:2', { [WEST]: '54:2' }, 'type=right'],
    ['54:2', { [EAST]: '146:2' }, 'type=single'],
    ['2', { [ABOVE]: '78' }, 'snowy=true'],
    ['64:8', { [BELOW]: '64:5' }, 'facing=south,half=upper,hinge=left,open=true'],
    ['64:5', { [ABOVE]: '64:8' }, 'facing=south,half=lower,hinge=left,open=true'],
    ['175:10', { [BELOW]: '175:4' }, 'rose_bush[half=upper]'],
    ['55', { [EAST]: '55', [SOUTH]: '69:5' }, 'east=side,north=none,power=0,south=side,west=none'],
    ['55', { [EAST]: '1', '6 6 5': '55' }, 'east=up,north=none,power=0,south=none,west=side'],
    ['93:0', { [EAST]: '94:3' }, 'locked=true'],
    ['132', { [EAST]: '131:1' }, 'east=true'],
    ['106:1', { [ABOVE]: '1' }, 'up=true'],
    ['104:7', { [WEST]: '86' }, 'attached_pumpkin_stem[facing=west]'],
    ['199', { [BELOW]: '121' }, 'down=true'],
  ])('%s beside %o has %s', async (old, neighbors, expected) => {
    const map = await loadMap(worldWith(chunk(0, { [HERE]: old, ...neighbors })));
    expect(stateAt(map, HERE)).toContain(expected);
  });

  it.each([
    ['144:1', { SkullType: 3, Rot: 6 }, 'player_head[rotation=6]'],
    ['144:4', { SkullType: 1 }, 'wither_skeleton_wall_skull[facing=west]'],
    ['176:3', { Base: 1 }, 'red_banner[rotation=3]'],
    ['177:2', { Base: 15 }, 'white_wall_banner[facing=north]'],
    ['26:8', { color: 11 }, 'blue_bed[facing=south,occupied=false,part=head]'],
    ['140', { Item: 'minecraft:red_flower', Data: 1 }, 'potted_blue_orchid'],
    ['140', { Item: 31, Data: 2 }, 'potted_fern'],
    ['140:1', { Item: '', Data: 0 }, 'flower_pot'],
    ['25', { note: 7 }, 'note_block[instrument=harp,note=7,powered=false]'],
  ])('%s with the block entity %o becomes %s', async (old, tags, expected) => {
    const map = await loadMap(worldWith(chunk(0, { [HERE]: old }, [{ ...at(HERE), ...tags }])));
    expect(stateAt(map, HERE)).toBe(expected);
    expect(map.warnings).toEqual([]);
  });

  it('joins a block of a newer chunk, and leaves that block as it was saved', async () => {
    const map = await loadMap(
      worldWith(chunk(0, { '15 0 0': '85' }), chunk(2586, { '16 0 0': 'oak_fence[west=false]' })),
    );
    expect(stateAt(map, '15 0 0')).toContain('east=true');
    expect(stateAt(map, '16 0 0')).toBe('oak_fence[west=false]');
  });

  it('is joined if Minecraft converted its chunk, but had not joined it yet', async () => {
    const blocks = { [HERE]: 'oak_fence[east=false]', [EAST]: 'stone' };
    const UpgradeData = { Indices: { 0: [1365] } };
    const map = await loadMap(worldWith(chunk(2230, blocks, [], { UpgradeData })));
    expect(stateAt(map, HERE)).toBe('oak_fence[east=true]');
  });

  it.each([
    ['54:2', EAST],
    ['54:3', HERE],
  ])('keeps the order of the rows in the double chest %s', async (chest, holder) => {
    const entity = { ...at(HERE), Items: [{ Slot: 0, id: 260, Count: 1 }] };
    const map = await loadMap(worldWith(chunk(0, { [HERE]: chest, [EAST]: chest }, [entity])));
    expect([HERE, EAST].filter((key) => map.getBlock(at(key)).data)).toEqual([holder]);
    expect(stateAt(map, holder)).toContain('type=right');
  });
});
