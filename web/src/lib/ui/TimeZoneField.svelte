<script lang="ts">
	import { browserTimeZone } from '$lib/i18n/format';
	import SelectField from './SelectField.svelte';

	let { label, hint, value = $bindable() }: { label: string; hint?: string; value: string } = $props();

	// A stored zone may have a name, old or new, that this browser does not list.
	const zones = [...new Set([value, browserTimeZone(), 'UTC', ...Intl.supportedValuesOf('timeZone')])].sort();
	const options = zones.map((zone) => ({ value: zone, label: zone.replaceAll('_', ' ') }));
</script>

<SelectField {label} {hint} {options} bind:value />
