<!-- @component A scrolling view that is found as it was left. -->
<script lang="ts">
	import { onMount, type Snippet } from 'svelte';
	import { useBoard } from '../board.svelte';

	let {
		name,
		onscroll,
		children
	}: { name: string; onscroll?: (page: HTMLElement) => void; children: Snippet } = $props();

	const board = useBoard();
	let page: HTMLElement;

	onMount(() => void (page.scrollTop = board.scroll[name] ?? 0));

	function remember(): void {
		board.scroll[name] = page.scrollTop;
		onscroll?.(page);
	}
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="page" tabindex="0" bind:this={page} onscroll={remember}>
	<div class="content stack">{@render children()}</div>
</div>

<style>
	.page {
		position: absolute;
		inset: 0;
		overflow: hidden auto;
		background: radial-gradient(70rem 30rem at 20% -10%, rgb(59 42 140 / 0.22), transparent), var(--color-bg);
		outline-offset: -2px;
	}

	.content {
		max-width: 88rem;
		margin: auto;
		padding: var(--space-5);
	}

	@media (max-width: 800px) {
		.content {
			padding: var(--space-3);
		}
	}
</style>
