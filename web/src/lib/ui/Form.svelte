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
	<div class="stack end">
		{#if action.message}<Notice tone="danger">{action.message}</Notice>{/if}
		<div class="row">{@render buttons()}</div>
	</div>
</form>

<style>
	/* A long dialog keeps its buttons in sight, unless a keyboard or a turned phone leaves little room. */
	@media (min-height: 30rem) {
		:global(dialog) .end {
			position: sticky;
			bottom: calc(-1 * var(--space-3));
			background: var(--color-surface);
			box-shadow: 0 0 0 var(--space-3) var(--color-surface);
		}
	}
</style>
