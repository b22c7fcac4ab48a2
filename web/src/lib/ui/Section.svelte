<script lang="ts">
	import type { Snippet } from 'svelte';

	interface Props {
		title: string;
		/** Without the panel around it. */
		bare?: boolean;
		aside?: Snippet;
		children: Snippet;
	}

	let { title, bare = false, aside, children }: Props = $props();
	const id = $props.id();
</script>

<section class="stack" class:panel={!bare} aria-labelledby={id}>
	<div class="row">
		<h2 {id}>{title}</h2>
		{@render aside?.()}
	</div>
	{@render children()}
</section>

<style>
	.row {
		justify-content: space-between;
	}
</style>
