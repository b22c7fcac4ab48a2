<!-- @component A form that runs its work as an Action and shows the failure above its buttons. -->
<script lang="ts">
	import type { Snippet } from 'svelte';
	import type { Action } from './action.svelte';
	import Notice from './Notice.svelte';

	interface Props {
		action: Action;
		submit: () => Promise<unknown>;
		children?: Snippet;
		buttons: Snippet;
	}

	let { action, submit, children, buttons }: Props = $props();

	function onsubmit(event: SubmitEvent): void {
		event.preventDefault();
		void action.run(submit);
	}
</script>

<form class="stack" {onsubmit}>
	{@render children?.()}
	{#if action.message}<Notice tone="danger">{action.message}</Notice>{/if}
	<div class="row">{@render buttons()}</div>
</form>
