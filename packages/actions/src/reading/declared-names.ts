/**
 * The things that a file declares by name, such as its regions and kits. The outer key is the sort
 * of thing, and the inner key is its name.
 */
export type DeclaredNames = Map<string, Map<string, unknown>>;
