import { call } from '$lib/api/transport';
import { Live } from '$lib/stream/live.svelte';

/** Whether the server is closed for maintenance, and the admin's words about it. */
export const maintenance = $state({ enabled: false, note: '' });

/** Keeps that current. Call it while a component initialises. */
export function watchMaintenance(): void {
	new Live(
		async () => Object.assign(maintenance, { note: '' }, await call('user.maintenance.get', {})),
		({ type }) => type === 'server.maintenance.changed'
	);
}
