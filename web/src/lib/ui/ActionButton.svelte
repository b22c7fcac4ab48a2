<!-- @component A button that waits for its work, and reports a failure as a toast. -->
<script lang="ts">
	import type { ComponentProps } from 'svelte';
	import { Action } from './action.svelte';
	import Button from './Button.svelte';
	import { toast } from './toasts.svelte';

	let { run, ...rest }: ComponentProps<typeof Button> & { run: () => Promise<unknown> } = $props();

	const action = new Action();

	async function onclick(): Promise<void> {
		await action.run(run);
		if (action.message) toast(action.message, { tone: 'danger' });
	}
</script>

<Button {...rest} pending={action.pending} {onclick} />
