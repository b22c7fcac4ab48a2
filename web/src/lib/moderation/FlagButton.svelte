<!-- @component Opens the dialog that mutes or reports, which is loaded only then. -->
<script lang="ts">
	import { t } from '$lib/i18n/common';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import type { Encounter } from './encounter';
	import type FlagDialog from './FlagDialog.svelte';

	/** Without an author there is nobody to mute. */
	let { at, author }: { at: Encounter; author?: string } = $props();

	let Dialog = $state.raw<typeof FlagDialog>();

	async function open(): Promise<void> {
		Dialog = (await import('./FlagDialog.svelte')).default;
	}
</script>

<ActionButton
	variant="ghost"
	small
	icon="flag"
	label={author ? t('flag', { name: author }) : t('flag.game')}
	run={open}
/>
{#if Dialog}<Dialog {at} {author} onclose={() => (Dialog = undefined)} />{/if}
