<script lang="ts">
	import { t as lobby } from '$lib/i18n/lobby';
	import { t } from '$lib/i18n/setup';
	import FormDialog from '$lib/ui/FormDialog.svelte';
	import NumberField from '$lib/ui/NumberField.svelte';
	import GalaxyFields from './GalaxyFields.svelte';
	import { usualGalaxy } from './galaxy';
	import { practiceBots, startPractice } from './practice';

	let { onclose }: { onclose: () => void } = $props();

	let bots = $state(practiceBots);
	let galaxy = $state({ ...usualGalaxy });
</script>

<FormDialog
	title={lobby('practice.setUp')}
	confirm={t('practice.start')}
	submit={() => startPractice(bots, galaxy)}
	{onclose}
>
	<NumberField label={t('fact.bots')} whole required min={1} max={19} bind:value={bots} />
	<GalaxyFields bind:galaxy />
</FormDialog>
