<!-- @component A line of a list that leads somewhere. -->
<script lang="ts">
	import Icon from '$lib/ui/Icon.svelte';

	let { title, note, href, onclick }: { title: string; note?: string; href?: string; onclick?: () => void } =
		$props();
</script>

{#snippet content()}
	<span class="text">
		<strong>{title}</strong>
		{#if note}<span class="muted">{note}</span>{/if}
	</span>
	<Icon name="chevronRight" size={16} />
{/snippet}

{#if href}
	<a class="line" {href} {onclick}>{@render content()}</a>
{:else}
	<button class="line" type="button" {onclick}>{@render content()}</button>
{/if}

<style>
	.line {
		display: flex;
		align-items: center;
		gap: var(--space-2);
		width: 100%;
		min-height: 2.5rem;
		padding: var(--space-1) var(--space-2) var(--space-1) var(--space-3);
		border: 0;
		border-radius: var(--radius-sm);
		background: var(--color-surface-raised);
		color: inherit;
		text-align: left;
		text-decoration: none;
	}

	.line:hover {
		background: var(--color-surface-hover);
	}

	.text {
		display: flex;
		flex: 1;
		flex-wrap: wrap;
		align-items: baseline;
		justify-content: space-between;
		column-gap: var(--space-3);
		overflow-wrap: anywhere;
	}

	strong {
		font-weight: 500;
	}

	.muted {
		font-size: var(--text-xs);
	}
</style>
