<script lang="ts">
	import { onMount, untrack } from 'svelte';
	import { t as common } from '$lib/i18n/common';
	import { t } from '$lib/i18n/game';
	import Button from '$lib/ui/Button.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import ErrorState from '$lib/ui/ErrorState.svelte';
	import Skeleton from '$lib/ui/Skeleton.svelte';
	import { Campaign } from '../campaign.svelte';
	import LiveGame from './LiveGame.svelte';

	let { gameId, userId }: { gameId: string; userId: string } = $props();

	const campaign = untrack(() => new Campaign(gameId, userId));

	onMount(() => campaign.follow());

	function catchUp(): void {
		if (document.visibilityState === 'visible') campaign.catchUp();
	}
</script>

<svelte:window ononline={catchUp} onfocus={catchUp} />
<svelte:document onvisibilitychange={catchUp} />

{#if campaign.game && campaign.current}
	<LiveGame {campaign} game={campaign.game} latest={campaign.current.report.turn} />
{:else}
	<main class="stack">
		{#if campaign.error}
			<ErrorState error={campaign.error} onretry={() => campaign.reload()} />
			<Button variant="ghost" icon="back" href="/lobby">{common('toLobby')}</Button>
		{:else if campaign.game}
			<EmptyState icon="clock" title={t('notStarted')}>
				<Button href="/games/{gameId}">{t('notStarted.link')}</Button>
			</EmptyState>
		{:else}
			<Skeleton />
		{/if}
	</main>
{/if}

<style>
	main {
		max-width: 30rem;
		margin: 20dvh auto 0;
		padding: var(--space-4);
	}
</style>
