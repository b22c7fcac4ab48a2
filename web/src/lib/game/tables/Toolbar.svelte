<!-- @component A table's filters. -->
<script lang="ts" generics="Name extends string">
	import { t } from '$lib/i18n/game';

	let {
		query = $bindable(),
		show = $bindable(),
		subsets
	}: { query: string; show: Name; subsets: readonly { name: Name; label: string }[] } = $props();
</script>

<div class="filters">
	<input type="search" aria-label={t('table.filter')} placeholder={t('table.filter')} bind:value={query} />
	<select aria-label={t('table.show')} bind:value={show}>
		{#each subsets as { name, label } (name)}<option value={name}>{label}</option>{/each}
	</select>
</div>

<style>
	.filters {
		display: grid;
		grid-template-columns: repeat(2, minmax(0, 18rem));
		gap: var(--space-2);
	}
</style>
