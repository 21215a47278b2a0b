const SINGLE_FILES = 'schem|schematic|litematic|nbt|mcstructure|mca|slime|polar';
const ARCHIVES = 'zip|mcworld|rar|7z';

// These match formats that cannot be read too, so that the owner is told how to convert them.
export const SINGLE_FILE = new RegExp(`\\.(${SINGLE_FILES})$`, 'i');
export const ARCHIVE = new RegExp(`\\.(${ARCHIVES})$`, 'i');
export const MAP_FILE = new RegExp(`\\.(${SINGLE_FILES}|${ARCHIVES})$`, 'i');

/** macOS adds such files to a zip or a copied folder. They have the extensions of the real files. */
export const isMacMetadata = (path: string): boolean => /(^|\/)(\._|__MACOSX(\/|$))/.test(path);
