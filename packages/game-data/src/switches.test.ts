import { expect, it } from 'vitest';
import { blockTable, MINECRAFT_VERSIONS, soundNames, switchFacts } from './index.js';

it.each(MINECRAFT_VERSIONS)('names sounds and properties that %s has', (version) => {
  const switches = [...blockTable(version)].filter(([type]) => switchFacts(type));
  expect(switches.length).toBeGreaterThan(30);
  for (const [type, { properties }] of switches) {
    const { sounds, property } = switchFacts(type);
    expect(Object.values(sounds).filter((name) => !soundNames(version).has(name))).toEqual([]);
    const { values } = properties.find(({ name }) => name === property.name);
    expect(values).toEqual(expect.arrayContaining([property.on, property.off]));
  }
});
