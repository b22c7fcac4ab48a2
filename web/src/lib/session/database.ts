import { openDB, type IDBPDatabase } from 'idb';

const version = 1;

let opened: Promise<IDBPDatabase> | undefined;

/** `device` holds the key and session; `drafts` holds unsent work under [user id, name]. */
export function database(): Promise<IDBPDatabase> {
	opened ??= openDB('galaxy', version, {
		upgrade(db) {
			db.createObjectStore('device');
			db.createObjectStore('drafts');
		},
		// Let a newer release in another tab upgrade, or the user clear the site's data.
		blocking() {
			void opened?.then((db) => db.close());
			opened = undefined;
		},
		terminated() {
			opened = undefined;
		}
	});
	return opened;
}
