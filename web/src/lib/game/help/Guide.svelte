<!-- @component The rules in a player's words, a topic to a fold. -->
<script lang="ts">
	import { t } from '$lib/i18n/guide';

	let { heading }: { heading: 'h2' | 'h3' } = $props();

	const topics = [
		'goal',
		'start',
		'planets',
		'ships',
		'movement',
		'cargo',
		'standing',
		'upkeep',
		'war',
		'sight',
		'turn',
		'order',
		'keys'
	] as const;
</script>

{#each topics as topic, index (topic)}
	<details open={index < 2}>
		<summary><svelte:element this={heading} class="topic">{t(`${topic}.title`)}</svelte:element></summary>
		<ul>
			{#each t(`${topic}.text`).split('\n') as line (line)}<li>{line}</li>{/each}
		</ul>
	</details>
{/each}

<style>
	details {
		border: 1px solid var(--color-border);
		border-radius: var(--radius-md);
		background: var(--color-glass);
	}

	summary {
		padding: var(--space-3) var(--space-4);
	}

	summary::marker,
	li::marker {
		color: var(--color-accent);
	}

	.topic {
		font-size: var(--text-md);
		display: inline;
		margin-left: var(--space-1);
	}

	ul {
		padding: 0 var(--space-4) var(--space-3) var(--space-6);
		font-size: 0.9375rem;
	}

	li {
		margin-bottom: var(--space-2);
	}
</style>
