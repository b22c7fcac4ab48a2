/** Small JSON values in Web Storage, which may be blocked or full: then they are simply not kept. */
export interface Slot<T> {
	read(): T | undefined;
	write(value: T): void;
	clear(): void;
}

export function slot<T>(area: 'localStorage' | 'sessionStorage', name: string): Slot<T> {
	const key = `galaxy.v1.${name}`;
	function attempt<R>(use: (storage: Storage) => R): R | undefined {
		try {
			return use(globalThis[area]);
		} catch {
			return undefined;
		}
	}
	return {
		read: () => attempt((storage) => (JSON.parse(storage.getItem(key) ?? 'null') as T | null) ?? undefined),
		write: (value) => attempt((storage) => storage.setItem(key, JSON.stringify(value))),
		clear: () => attempt((storage) => storage.removeItem(key))
	};
}
