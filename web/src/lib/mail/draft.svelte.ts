import { draftsOf } from '$lib/session/drafts';
import { session } from '$lib/session/session.svelte';

interface Fields {
	to: string;
	subject: string;
	body: string;
}

/** A half-written letter, stored as it is typed. Create it while a component initialises. */
export class Draft {
	fields = $state<Fields>({ to: '', subject: '', body: '' });

	readonly #store = draftsOf(session.userId);
	readonly #name: string;
	#restored = $state(false);

	constructor(gameId: string, conversation: string) {
		this.#name = `mail/${gameId}/${conversation}`;
		void this.#restore();
		$effect(() => {
			const fields = $state.snapshot(this.fields);
			if (!this.#restored) return;
			void (fields.subject || fields.body
				? this.#store.set(this.#name, fields)
				: this.#store.delete(this.#name));
		});
	}

	/** Also erases the stored copy at once, since the form may close before its next effect runs. */
	clear(): Promise<void> {
		this.fields.subject = this.fields.body = '';
		return this.#store.delete(this.#name);
	}

	async #restore(): Promise<void> {
		const stored = await this.#store.get<Fields>(this.#name);
		if (stored && !this.fields.subject && !this.fields.body) this.fields = stored;
		this.#restored = true;
	}
}
