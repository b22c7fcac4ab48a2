<!-- @component One entry of a list: a picture, two lines of text, and buttons that wrap beneath on a phone. -->
<script lang="ts">
	import type { Snippet } from 'svelte';

	interface Props {
		title: string;
		href?: string;
		detail?: string;
		/** A third line, in small print. */
		note?: string;
		picture?: Snippet;
		children?: Snippet;
	}

	let { title, href, detail, note, picture, children }: Props = $props();
</script>

<li>
	<div class="subject">
		{#if picture}<div class="picture">{@render picture()}</div>{/if}
		<div class="text">
			{#if href}<a {href}>{title}</a>{:else}<p class="title"><bdi>{title}</bdi></p>{/if}
			{#if detail}<p class="muted small"><bdi>{detail}</bdi></p>{/if}
			{#if note}<p class="note muted">{note}</p>{/if}
		</div>
	</div>
	{#if children}<div class="row">{@render children()}</div>{/if}
</li>

<style>
	li {
		display: flex;
		flex-wrap: wrap;
		align-items: center;
		gap: var(--space-2) var(--space-3);
		padding-block: var(--space-3);
		border-top: 1px solid var(--color-border);
	}

	li:first-child {
		padding-top: 0;
		border: 0;
	}

	li:last-child {
		padding-bottom: 0;
	}

	.subject {
		display: flex;
		flex: 1 1 11rem;
		align-items: center;
		gap: var(--space-3);
		min-width: 0;
	}

	.picture {
		display: grid;
		flex: none;
		place-items: center;
		min-width: 2.25rem;
		color: var(--color-info);
	}

	.text {
		min-width: 0;
		overflow-wrap: anywhere;
	}

	a,
	.title {
		color: inherit;
		font-weight: 500;
	}

	.note {
		font-size: var(--text-xs);
	}

	a:not(:hover) {
		text-decoration: none;
	}

	.row {
		margin-left: auto;
	}
</style>
