<script lang="ts">
	import { formatSpan } from '$lib/i18n/format';
	import { t } from '$lib/i18n/schedule';
	import SelectField from '$lib/ui/SelectField.svelte';
	import TextField from '$lib/ui/TextField.svelte';
	import TimeField from '$lib/ui/TimeField.svelte';
	import TimeZoneField from '$lib/ui/TimeZoneField.svelte';
	import { weekdayName } from './describe';
	import { rhythms, toSchedule, type Plan } from './plan';
	import SchedulePreview from './SchedulePreview.svelte';

	let { plan = $bindable(), zone = $bindable() }: { plan: Plan; zone: string } = $props();

	const intervals = [...new Set([2, 5, 10, 15, 30, 60, 240, 720, 1440, 2880, plan.minutes])].sort(
		(a, b) => a - b
	);

	const needsTime = $derived(plan.rhythm !== 'interval' && plan.rhythm !== 'custom');
</script>

<SelectField
	label={t('rhythm')}
	options={rhythms.map((value) => ({ value, label: t(`rhythm.${value}`) }))}
	bind:value={plan.rhythm}
/>
{#if plan.rhythm === 'interval'}
	<SelectField
		label={t('interval')}
		options={intervals.map((value) => ({ value, label: formatSpan(value) }))}
		bind:value={plan.minutes}
	/>
{:else}
	{#if plan.rhythm === 'weekly'}
		<SelectField
			label={t('weekday')}
			options={[1, 2, 3, 4, 5, 6, 0].map((value) => ({ value, label: weekdayName(value) }))}
			bind:value={plan.weekday}
		/>
	{:else if plan.rhythm === 'custom'}
		<TextField
			label={t('custom')}
			hint={t('custom.hint')}
			required
			spellcheck={false}
			autocapitalize="off"
			bind:value={plan.custom}
		/>
	{/if}
	<div class:pair={needsTime}>
		{#if needsTime}<TimeField label={t('time')} bind:value={plan.time} />{/if}
		<TimeZoneField label={t('zone')} bind:value={zone} />
	</div>
{/if}
<SchedulePreview schedule={needsTime && !plan.time ? '' : toSchedule(plan)} {zone} />

<style>
	.pair {
		display: grid;
		grid-template-columns: 5.5rem 1fr;
		gap: var(--space-3);
	}
</style>
