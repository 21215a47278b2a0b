import { expect, it } from 'vitest';
import { reflects } from './reflection.js';

it.each([
  `mg['get' + kind]()`,
  'mg[`get${kind}`]()',
  'say(`it is ${mg[name]}`)',
  'mg ?. [name]',
  'mg\n  [name]',
  '(mg as Any)![name]',
  'const { [name]: found } = mg',
  'if (name in mg) found()',
  'for (const name in mg) found()',
  'Reflect.get(mg, name)',
  'Object.keys(player)',
  'const { entries } = Object',
  'save(JSON.stringify(player))',
  `text.replace(/"/, mg[name], "'")`,
])('sees that %j may reach any member', async (source) => {
  expect(await reflects(source, 'ts')).toBe(true);
});

it.each([
  `round.players[0].send('fell')`,
  `mg['getArena']('pit')`,
  `if ('team' in player) found()`,
  `world.setBlock(at, 'oak_door[half=upper]')`,
  'say(`Ann is in ${arena}`)',
  'const [first, ...rest]: Player[] = [ann, bob]; // players[index]',
  'Object.freeze(Object.values(teams))',
])('sees that %j spells all that it uses', async (source) => {
  expect(await reflects(source, 'ts')).toBe(false);
});
