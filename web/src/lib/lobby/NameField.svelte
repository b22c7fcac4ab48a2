<script lang="ts">
	import { t } from '$lib/i18n/setup';
	import TextField from '$lib/ui/TextField.svelte';
	import type { Introduction } from './introduction.svelte';

	let { me }: { me: Introduction } = $props();
</script>

{#if me.isNeeded}
	<TextField
		label={t('yourName')}
		hint={t('yourName.hint')}
		required
		pattern=".*\S.*"
		autocomplete="nickname"
		bind:value={me.name}
	/>
{/if}
