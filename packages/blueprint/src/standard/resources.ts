import { param } from '@arenakit/actions';
import { Param } from '@arenakit/actions/internal';

/** A parameter for the name of a sound or an effect. It adds the namespace, which hosts need. */
export function resource(sort: 'sound' | 'effect'): Param<string> {
  const text = param.text();
  return new Param({
    ...text.spec,
    read(data, site) {
      const typed = text.read(data, site)?.trim().toLowerCase().replace(/\s+/g, '_');
      if (typed === undefined) return undefined;
      const name = typed.includes(':') ? typed : `minecraft:${typed}`;
      site.file.checkName?.(sort, name, site);
      return name;
    },
  });
}
