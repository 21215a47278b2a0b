import { show } from '@arenakit/base';
import { blockProperties, blockType, InvalidArgumentError, type Block } from '@arenakit/core';
import { namespaced, withoutNamespace } from '@arenakit/core/internal';
import type { BlockPermutation } from '@minecraft/server';
import type { ScriptApi } from '../script-api.js';
import { bedrockBlockName, javaBlockName } from './block-names.js';
import { fromProperties, toProperty } from './block-states.js';

/**
 * Converts between block states as plugins write them, in Java's way, and Bedrock's permutations.
 */
export class BlockPalette {
  readonly #server: ScriptApi['server'];
  readonly #resolved = new Map<string, BlockPermutation>();

  constructor(server: ScriptApi['server']) {
    this.#server = server;
  }

  /** Throws if Bedrock lacks the block. A property that Bedrock lacks is left out. */
  permutationOf(block: Block): BlockPermutation {
    const permutation = this.#resolved.get(block.state) ?? this.#resolve(block);
    this.#resolved.set(block.state, permutation);
    return permutation;
  }

  /** The result has `facing`, and every other property that differs from the block's default. */
  stateOf(permutation: BlockPermutation, waterlogged = false): string {
    const name = withoutNamespace(permutation.type.id);
    const usual = this.#server.BlockPermutation.resolve(permutation.type.id).getAllStates();
    const properties = Object.entries(permutation.getAllStates()).flatMap(([state, value]) => {
      const property = toProperty(name, state, value);
      return value !== usual[state] || property.startsWith('facing=') ? [property] : [];
    });
    if (waterlogged) properties.push('waterlogged=true');
    const brackets = properties.length > 0 ? `[${properties.sort().join()}]` : '';
    return namespaced(javaBlockName(name)) + brackets;
  }

  #resolve(block: Block): BlockPermutation {
    const { BlockPermutation, BlockTypes } = this.#server;
    const properties = blockProperties(block);
    let name = bedrockBlockName(withoutNamespace(blockType(block)));
    if (properties.type === 'double') name = name.replace(/(cut_copper_)?slab$/, 'double_$&');
    const id = namespaced(name);
    if (!BlockTypes.get(id)) {
      throw new InvalidArgumentError(`Bedrock has no block ${show(blockType(block))}.`);
    }
    let permutation = BlockPermutation.resolve(id);
    for (const [state, usual] of Object.entries(permutation.getAllStates())) {
      const value = fromProperties(name, state, usual, properties);
      if (value === undefined) continue;
      try {
        permutation = BlockPermutation.resolve(id, {
          ...permutation.getAllStates(),
          [state]: value,
        });
      } catch {
        // A value that only Java has, such as a slab's `double`, leaves the state as it is.
      }
    }
    return permutation;
  }
}
