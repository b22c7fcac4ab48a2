<!-- @component Opens the dialog that mutes or reports. -->
<script lang="ts">
	import { t } from '$lib/i18n/common';
	import Button from '$lib/ui/Button.svelte';
	import OnDemand from '$lib/ui/OnDemand.svelte';
	import type { Encounter } from './encounter';

	/** Without an author there is nobody to mute. */
	let { at, author }: { at: Encounter; author?: string } = $props();

	let open = $state(false);
</script>

<Button
	variant="ghost"
	small
	icon="flag"
	label={author ? t('flag', { name: author }) : t('flag.game')}
	onclick={() => (open = true)}
/>
{#if open}
	<OnDemand
		load={() => import('./FlagDialog.svelte')}
		props={{ at, author, onclose: () => (open = false) }}
	/>
{/if}
