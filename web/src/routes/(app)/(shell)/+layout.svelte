<script lang="ts">
	import type { Snippet } from 'svelte';
	import { t as common } from '$lib/i18n/common';
	import { t } from '$lib/i18n/shell';
	import { maintenance } from '$lib/maintenance/maintenance.svelte';
	import Header from '$lib/shell/Header.svelte';
	import { connection } from '$lib/stream/connection.svelte';
	import Notice from '$lib/ui/Notice.svelte';

	let { children }: { children: Snippet } = $props();
</script>

<div class="shell starfield">
	<div class="column">
		<a class="skip" href="#content">{t('skip')}</a>
		<Header />
		<main id="content" class="stack" tabindex="-1">
			{#if connection.state === 'offline'}<Notice tone="warning">{common('offline')}</Notice>{/if}
			{#if maintenance.enabled}
				{#await import('$lib/maintenance/MaintenanceNotice.svelte') then { default: Shown }}<Shown />{/await}
			{/if}
			{@render children()}
		</main>
	</div>
</div>

<style>
	.shell {
		min-height: 100dvh;
		overflow-x: clip;
	}

	.column {
		max-width: 72rem;
		margin-inline: auto;
		padding: 0 clamp(1rem, 3vw, 1.5rem) 6rem;
	}

	main {
		gap: var(--space-5);
		padding-top: var(--space-3);
		outline: none;
	}

	.skip {
		position: absolute;
		z-index: 20;
		top: var(--space-3);
		padding: var(--space-2) var(--space-4);
		border-radius: var(--radius-md);
		background: var(--color-surface-raised);
	}

	.skip:not(:focus) {
		top: -5rem;
	}
</style>
