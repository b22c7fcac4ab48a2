import { database } from './database';

/** Unsent work of one account, in IndexedDB. It outlives a session; no other account reads it. */
export interface Drafts {
	get<T>(name: string): Promise<T | undefined>;
	/** The value must be cloneable: take a `$state.snapshot` of reactive state. */
	set(name: string, value: unknown): Promise<void>;
	delete(name: string): Promise<void>;
	clear(): Promise<void>;
}

export function draftsOf(userId: string): Drafts {
	return {
		get: async (name) => (await database()).get('drafts', [userId, name]),
		set: async (name, value) => void (await (await database()).put('drafts', value, [userId, name])),
		delete: async (name) => (await database()).delete('drafts', [userId, name]),
		// An array sorts after every string, so this range holds all of the account's names.
		clear: async () => (await database()).delete('drafts', IDBKeyRange.bound([userId], [userId, []]))
	};
}
