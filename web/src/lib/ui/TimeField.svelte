<!--
@component The one field for a time of day. A browser's own would show AM and PM by the language of its
menus. The value is HH:MM, or empty while the field is empty or wrong.
-->
<script lang="ts">
	import { untrack } from 'svelte';
	import { t } from '$lib/i18n/common';
	import { parseTime } from '$lib/text/time';
	import Field from './Field.svelte';

	let { label, value = $bindable() }: { label: string; value: string } = $props();

	let text = $state('');
	// Half a time is no mistake while it is being typed.
	let isTyping = $state(false);

	const flaw = $derived(text.trim() && !parseTime(text) ? t('field.time') : undefined);

	$effect.pre(() => {
		if (value !== parseTime(untrack(() => text))) text = value;
	});

	function type(typed: string): void {
		[text, isTyping] = [typed, true];
		value = parseTime(typed);
	}

	function settle(): void {
		[text, isTyping] = [value || text, false];
	}
</script>

<Field {label} error={isTyping ? undefined : flaw}>
	{#snippet children(control)}
		<input
			{...control}
			required
			inputmode="decimal"
			autocomplete="off"
			bind:value={() => text, type}
			onblur={settle}
			{@attach (input) => input.setCustomValidity(flaw ?? '')}
		/>
	{/snippet}
</Field>
