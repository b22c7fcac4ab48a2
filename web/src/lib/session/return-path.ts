const lobby = '/lobby';

/** Where to go after signing in: `from` if it is a path on this site, else the lobby. */
export function returnPath(from: string | null | undefined): string {
	if (!from?.startsWith('/')) return lobby;
	// Parsing as a browser does also catches tabs, backslashes and dot segments that hide a host.
	const base = 'https://galaxy.invalid';
	if (!URL.canParse(from, base)) return lobby;
	const { origin, pathname, search, hash } = new URL(from, base);
	const isLocal = origin === base && !pathname.startsWith('//');
	const isSignIn = /^\/(login|auth\/callback)\/?$/.test(pathname);
	return isLocal && !isSignIn ? pathname + search + hash : lobby;
}

export function loginPath(from: URL, expired: boolean): string {
	const query = new URLSearchParams(expired ? { reason: 'expired' } : {});
	query.set('from', from.pathname + from.search);
	return `/login?${query}`;
}

/** The invite that a visitor came for, which lets a newcomer into a closed server. */
export function inviteIn(from: string | null): string | undefined {
	return /^\/invite\/([\w-]+)/.exec(from ?? '')?.[1];
}
