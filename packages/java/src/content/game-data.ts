/** The lowest and the highest y at which a client can have a block. */
export const MIN_Y = -64;
export const MAX_Y = 319;

/** A client disconnects if the name of a sound or a font does not have this form. */
export const isResourceName = (name: string): boolean =>
  /^([a-z0-9_.-]+:)?[a-z0-9_./-]{1,256}$/.test(name);
