import { call } from '$lib/api/transport';
import { session } from '$lib/session/session.svelte';

/** The name of a player who has none yet, asked for in the form that first shows them to others. */
export class Introduction {
	name = $state('');

	get isNeeded(): boolean {
		return !session.account?.display_name;
	}

	async save(): Promise<void> {
		if (this.isNeeded) session.setAccount(await call('user.profile.update', { display_name: this.name }));
	}
}
