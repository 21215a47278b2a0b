import { createHeadlessHost, HeadlessPlayer } from '@arenakit/headless';
import { parse } from '@arenakit/text';
import { describe, expect, it } from 'vitest';
import { ITEMS } from './game-data.js';
import { toNbt } from './nbt.js';
import { placedState } from './placement.js';
import { textJson } from './text.js';

describe('placing, while looking south', () => {
  const down = 0;
  const up = 1;
  const north = 2;
  it.each([
    ['dirt', up, 'dirt'],
    ['oak_sign', up, 'oak_sign[rotation=8,waterlogged=false]'],
    ['oak_sign', north, 'oak_wall_sign[facing=north,waterlogged=false]'],
    ['torch', north, 'wall_torch[facing=north]'],
    ['oak_log', north, 'oak_log[axis=z]'],
    ['oak_stairs', down, 'oak_stairs[facing=south,half=top,waterlogged=false]'],
    ['oak_slab', up, 'oak_slab[type=bottom,waterlogged=false]'],
    ['oak_door', up, 'oak_door[facing=south]'],
    ['chest', up, 'chest[facing=north,waterlogged=false]'],
    ['lever', north, 'lever[face=wall,facing=north]'],
    ['iron_sword', up, undefined],
  ])('%s on face %d gives %s', (item, face, state) => {
    const aim = { face, height: 0.4, yaw: 0, pitch: 20 };
    expect(placedState(`minecraft:${item}`, aim)).toBe(state && `minecraft:${state}`);
  });
});

describe('text', () => {
  it.each([
    "<click:open_file:'a.txt'>x",
    '<hover:show_item:gizmo:1>x',
    '<hover:show_item:air:1>x',
    '<hover:show_entity:gizmo:01234567-89ab-cdef-0123-456789abcdef>x',
  ])('loses what would disconnect a client: %s', (markup) => {
    expect(parse(markup).runs[0]?.style).not.toEqual({});
    expect(textJson(parse(markup))).toEqual({ text: 'x' });
  });

  it("is cut to fit NBT's strings", () => {
    expect(Buffer.byteLength(String(toNbt('字'.repeat(30_000)).value))).toBeLessThan(65_536);
  });
});

it('the host stacks every item as high as a client does', async () => {
  const host = await createHeadlessHost();
  const player = new HeadlessPlayer(host, { name: 'Ann' });
  const differing = [...ITEMS].filter(([type, { stackSize }]) => {
    player.clearBelongings();
    player.give({ type, count: 64 });
    return player.heldItem?.count !== stackSize;
  });
  expect(differing.map(([type]) => type)).toEqual([]);
});
