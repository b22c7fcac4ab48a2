const prefix = 'galaxy.v1.release.';

/** Names both a release's cache and the lock that its open tabs share. */
export const nameOfRelease = (version: string): string => prefix + version;

export const namesARelease = (name: string): boolean => name.startsWith(prefix);
