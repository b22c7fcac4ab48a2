<!-- @component The part of a form that says when a listed game starts, and whom it takes. -->
<script lang="ts">
	import { formatSpan } from '$lib/i18n/format';
	import { t } from '$lib/i18n/setup';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import SelectField from '$lib/ui/SelectField.svelte';
	import type { Listing } from './listing.svelte';

	let { listing }: { listing: Listing } = $props();

	const waits = [5, 15, 60, 360, 1440, 3 * 1440, 7 * 1440, 14 * 1440];
	const reliabilities = [0, 50, 80, 90, 95];
</script>

<div>
	<SelectField
		label={t('listing.wait')}
		hint={t('listing.wait.hint')}
		options={waits.map((value) => ({ value, label: formatSpan(value) }))}
		bind:value={listing.waitMinutes}
	/>
	<SelectField
		label={t('listing.reliability')}
		hint={t('listing.reliability.hint')}
		options={reliabilities.map((value) => ({ value, label: value ? `${value}%` : t('listing.anyone') }))}
		bind:value={listing.reliability}
	/>
</div>
<Checkbox label={t('listing.programs')} hint={t('listing.programs.hint')} bind:checked={listing.programs} />

<style>
	div {
		display: grid;
		grid-template-columns: repeat(auto-fit, minmax(min(20rem, 100%), 1fr));
		align-items: start;
		gap: var(--space-4) var(--space-6);
	}
</style>
