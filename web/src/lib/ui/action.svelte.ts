import { errorText } from '$lib/api/error';

/** The state of something the player asked for: whether it is under way, and why it failed. */
export class Action {
	pending = $state(false);
	error = $state.raw<unknown>();

	get message(): string | undefined {
		return this.error === undefined ? undefined : errorText(this.error);
	}

	/** Resolves to whether the work succeeded. A second call while one is pending does nothing. */
	async run(work: () => Promise<unknown>): Promise<boolean> {
		if (this.pending) return false;
		this.pending = true;
		this.error = undefined;
		try {
			await work();
			return true;
		} catch (error) {
			this.error = error;
			return false;
		} finally {
			this.pending = false;
		}
	}
}
