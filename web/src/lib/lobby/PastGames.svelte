<script lang="ts">
	import { call } from '$lib/api/transport';
	import { formatDate } from '$lib/i18n/format';
	import { t } from '$lib/i18n/lobby';
	import { Paged } from '$lib/stream/paged.svelte';
	import { joined } from '$lib/text/direction';
	import Section from '$lib/ui/Section.svelte';
	import ShowMore from '$lib/ui/ShowMore.svelte';
	import { concernsGames, type Game } from './game';
	import GameBadges from './GameBadges.svelte';
	import GameRow from './GameRow.svelte';
	import { placeOf } from './place';

	const games = new Paged(
		(cursor) => call('lobby.my.games', { phase: 'ended', limit: 5, cursor }),
		concernsGames
	);

	function summary({ my_race, status, drawn, ended_at, created_at }: Game): string {
		const place = status === 'finished' && my_race?.rank && t('place', { rank: placeOf(my_race) });
		return joined([
			my_race?.race_name,
			drawn && !my_race?.eliminated ? t('draw') : place,
			formatDate(ended_at ?? created_at)
		]);
	}
</script>

{#if games.value?.items.length}
	<Section title={t('pastGames')}>
		<ul class="plain-list">
			{#each games.value.items as game (game.game_id)}
				<GameRow {game} detail={summary(game)}><GameBadges {game} /></GameRow>
			{/each}
		</ul>
		<ShowMore list={games} />
	</Section>
{/if}
