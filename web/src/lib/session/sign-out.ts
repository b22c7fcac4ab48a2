import { call } from '$lib/api/transport';
import { draftsOf } from './drafts';
import { session } from './session.svelte';

export function signOut(): Promise<void> {
	return session.leave('signed-out', ({ sessionId }) =>
		call('user.sessions.revoke', { device_session_id: sessionId })
	);
}

export function signOutEverywhere(): Promise<void> {
	return session.leave('signed-out', () => call('user.sessions.revoke_all', {}));
}

export async function deleteAccount(): Promise<void> {
	const drafts = draftsOf(session.userId);
	await session.leave('deleted', () => call('user.account.delete', {}));
	await drafts.clear();
}
