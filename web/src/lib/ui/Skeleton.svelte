<script lang="ts">
	import { t } from '$lib/i18n/common';

	let { rows = 3, height = '3.5rem' }: { rows?: number; height?: string } = $props();
</script>

<div class="stack" role="status">
	<span class="sr-only">{t('loading')}</span>
	{#each { length: rows }, row (row)}
		<div class="bar" style:height style:animation-delay="{row * 120}ms"></div>
	{/each}
</div>

<style>
	.bar {
		border-radius: var(--radius-md);
		background: var(--color-surface-raised);
		opacity: 0.35;
		animation: pulse 0.9s ease-in-out infinite alternate;
	}

	@keyframes pulse {
		to {
			opacity: 0.9;
		}
	}
</style>
