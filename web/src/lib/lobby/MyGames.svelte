<script lang="ts">
	import { callAll } from '$lib/api/transport';
	import { t } from '$lib/i18n/lobby';
	import { keep, kept } from '$lib/session/kept';
	import { Live } from '$lib/stream/live.svelte';
	import Loaded from '$lib/ui/Loaded.svelte';
	import Section from '$lib/ui/Section.svelte';
	import { byUrgency, concernsGames, type Game } from './game';
	import GameTile from './GameTile.svelte';
	import OtherMail from './OtherMail.svelte';

	const games = new Live(
		async () => (await callAll('lobby.my.games', { phase: 'live' })).sort(byUrgency),
		concernsGames
	);

	// Without a connection, the tiles still lead to the reports that the device has.
	$effect(() => {
		if (!games.error) void (games.value && keep('games', games.value));
		else void kept<Game[]>('games').then((last) => (games.value ??= last));
	});
</script>

<Section title={t('myGames')} bare>
	<Loaded data={games} rows={1} height="13rem">
		{#snippet children(items)}
			{#if items.length > 0}
				<ul class="plain-list">
					{#each items as game (game.game_id)}<GameTile {game} />{/each}
				</ul>
			{:else}
				<p class="muted"><strong>{t('myGames.empty')}</strong>. {t('myGames.emptyText')}</p>
			{/if}
		{/snippet}
	</Loaded>
</Section>

{#if games.value}<OtherMail tiled={games.value} />{/if}

<style>
	ul {
		display: grid;
		grid-template-columns: repeat(auto-fill, minmax(min(20rem, 100%), 1fr));
		gap: var(--space-4);
	}
</style>
