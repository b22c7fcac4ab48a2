// What the device last saw of the server, for when it cannot be reached. It ends with the device's session.
import { database } from './database';
import type { Device } from './device';
import { session } from './session.svelte';

/** Keeps a value, or forgets it if it is undefined. Never rejects: full storage costs only the offline view. */
export async function keep(name: string, value: unknown): Promise<void> {
	const sessionId = session.device?.sessionId;
	try {
		const { store } = (await database()).transaction('device', 'readwrite');
		// An answer may arrive after another tab has signed out.
		if (!sessionId || ((await store.get('current')) as Device | undefined)?.sessionId !== sessionId) return;
		await (value === undefined ? store.delete(['kept', 1, name]) : store.put(value, ['kept', 1, name]));
	} catch {
		// See above.
	}
}

export async function kept<T>(name: string): Promise<T | undefined> {
	return database()
		.then((db) => db.get('device', ['kept', 1, name]))
		.catch(() => undefined);
}
