<script lang="ts">
	import { t } from '$lib/i18n/setup';
	import Button from '$lib/ui/Button.svelte';
	import Field from '$lib/ui/Field.svelte';
	import Sigil from '$lib/ui/Sigil.svelte';
	import { inventRaceName } from './race-name';

	let { value = $bindable() }: { value: string } = $props();
</script>

<Field label={t('raceName')} hint={t('raceName.hint')}>
	{#snippet children(control)}
		<div>
			<Sigil name={value.trim()} size={44} />
			<input {...control} required autocomplete="off" autocorrect="off" spellcheck="false" bind:value />
			<Button icon="rewind" label={t('raceName.invent')} onclick={() => (value = inventRaceName())} />
		</div>
	{/snippet}
</Field>

<style>
	div {
		display: flex;
		gap: var(--space-2);
	}
</style>
