import { parse, type Variables } from '../index.js';

/** Parses markup, and returns each run as one flat object. */
export function shown(markup: string, variables?: Variables): Record<string, unknown>[] {
  return parse(markup, variables).runs.map(({ style, ...content }) => ({ ...content, ...style }));
}

/** A name that would do harm if anything along the way interpreted it. */
export const hostile = '<red>{{x}}$t(y)%1§k';
