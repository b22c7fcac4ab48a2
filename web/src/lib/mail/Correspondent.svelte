<script lang="ts">
	import Icon from '$lib/ui/Icon.svelte';
	import Sigil from '$lib/ui/Sigil.svelte';
	import { getColorOf } from './colors';
	import type { Conversation } from './conversations';

	let { conversation }: { conversation: Conversation } = $props();

	const colorOf = getColorOf();
	const icons = { system: 'info', admin: 'key', owner: 'flag', broadcast: 'broadcast' } as const;
</script>

{#if conversation.kind === 'race'}
	<Sigil name={conversation.race} color={colorOf(conversation.race)} />
{:else}
	<span><Icon name={icons[conversation.kind]} /></span>
{/if}

<style>
	span {
		display: grid;
		flex: none;
		place-items: center;
		width: 36px;
		height: 36px;
		border-radius: 50%;
		background: var(--color-surface-hover);
		color: var(--color-text-muted);
	}
</style>
