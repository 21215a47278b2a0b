import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { type JsonComponent, parse, toJson } from '../index.js';
import { hexColor, rgbOf } from '../model/color.js';

type Flat = Record<string, unknown>;

const file = new URL('../../../../../shared/fixtures/minimessage.jsonl', import.meta.url);

function flatten(component: JsonComponent): Flat[] {
  return (component.extra ?? [component]).map(({ color, clickEvent, hoverEvent, ...rest }) => ({
    ...Object.fromEntries(Object.entries(rest).filter(([, value]) => value !== false)),
    color: color && hexColor(rgbOf(color)),
    click: clickEvent && `${clickEvent.action} ${clickEvent.value}`,
    hover: hoverEvent?.action === 'show_text' ? charactersIn(hoverEvent.contents) : undefined,
  }));
}

function charactersIn(component: JsonComponent): string {
  return (component.extra ?? [component]).map(({ text }) => text).join('');
}

/** Makes a comparison ignore the place where two runs with the same style are divided. */
function byCharacter(runs: Flat[]): Flat[] {
  return runs.flatMap((run) =>
    typeof run.text === 'string' ? [...run.text].map((text) => ({ ...run, text })) : [run],
  );
}

describe("Adventure 4.18's recorded results", () => {
  if (!existsSync(file)) {
    it.skip('skipped: ../shared/fixtures/minimessage.jsonl is absent');
    return;
  }
  const lines = readFileSync(file, 'utf8').trim().split('\n');
  const cases = lines.map((line) => JSON.parse(line) as { markup: string; runs: Flat[] });

  it.each(cases)('$markup', ({ markup, runs }) => {
    expect(byCharacter(flatten(toJson(parse(markup))))).toEqual(byCharacter(runs));
  });
});
