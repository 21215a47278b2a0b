export interface Profile {
  readonly name: string;
  /** The default is the name in lower case. */
  readonly id?: string;
  readonly locale?: string;
  /** The IP address of the player's client. */
  readonly address?: string | undefined;
  /**
   * Permission nodes such as `spleef.lobby.create`. `spleef.*` grants every node below `spleef`,
   * and `*` grants everything.
   */
  readonly permissions?: readonly string[];
}

/** Returns whether one of the permissions grants this node. Upper and lower case are the same. */
export function grants(permissions: readonly string[], node: string): boolean {
  const wanted = node.toLowerCase();
  return permissions
    .map((granted) => granted.toLowerCase())
    .some((granted) =>
      granted.endsWith('*') ? wanted.startsWith(granted.slice(0, -1)) : granted === wanted,
    );
}
