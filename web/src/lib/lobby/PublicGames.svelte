<script lang="ts">
	import { call } from '$lib/api/transport';
	import { t } from '$lib/i18n/lobby';
	import { describeSchedule } from '$lib/schedule/describe';
	import { Paged } from '$lib/stream/paged.svelte';
	import Badge from '$lib/ui/Badge.svelte';
	import Section from '$lib/ui/Section.svelte';
	import ShowMore from '$lib/ui/ShowMore.svelte';
	import ApplyButton from './ApplyButton.svelte';
	import { concernsGames } from './game';
	import GameRow from './GameRow.svelte';
	import OtherApplications from './OtherApplications.svelte';

	const games = new Paged(
		(cursor) => call('lobby.games.public', { status: 'enrollment_open', limit: 10, cursor }),
		concernsGames
	);
</script>

{#if games.value}<OtherApplications listed={games.value.items} />{/if}

{#if games.value?.items.length}
	<Section title={t('publicGames')}>
		<ul class="plain-list">
			{#each games.value.items as game (game.game_id)}
				{@const seats = t('seats', { taken: game.member_count, all: game.max_players })}
				<GameRow {game} detail="{describeSchedule(game.turn_schedule, game.time_zone)} · {seats}">
					{#if game.my_race}
						<Badge tone="success" icon="check">{t('joined')}</Badge>
					{:else}
						<ApplyButton {game} onchange={games.reload} />
					{/if}
				</GameRow>
			{/each}
		</ul>
		<ShowMore list={games} />
	</Section>
{/if}
