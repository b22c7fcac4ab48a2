<!-- @component The games that the player can join at once. -->
<script lang="ts">
	import { clock } from '$lib/api/clock';
	import { call } from '$lib/api/transport';
	import { formatDuration, formatSpan } from '$lib/i18n/format';
	import { t } from '$lib/i18n/lobby';
	import { describeSchedule } from '$lib/schedule/describe';
	import { Paged } from '$lib/stream/paged.svelte';
	import { joined } from '$lib/text/direction';
	import Badge from '$lib/ui/Badge.svelte';
	import Button from '$lib/ui/Button.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import Loaded from '$lib/ui/Loaded.svelte';
	import OnDemand from '$lib/ui/OnDemand.svelte';
	import Section from '$lib/ui/Section.svelte';
	import ShowMore from '$lib/ui/ShowMore.svelte';
	import { concernsGames, isListing, type OpenGame } from './game';
	import GameRow from './GameRow.svelte';

	let { onlist }: { onlist: () => void } = $props();

	// No event tells an outsider that a game has opened or filled.
	const refreshMs = 15_000;
	const games = new Paged((cursor) => call('lobby.games.open', { limit: 10, cursor }), concernsGames);
	$effect(() => {
		const timer = setInterval(() => document.hidden || void games.reload(), refreshMs);
		return () => clearInterval(timer);
	});

	let chosen = $state.raw<OpenGame>();
	const joining = $derived(chosen && (games.value?.items.find(standsFor(chosen)) ?? chosen));

	/** The open game of a series stands for one that has started meanwhile. */
	function standsFor(wanted: OpenGame): (game: OpenGame) => boolean {
		const key = (game: OpenGame): string =>
			isListing(game) ? (game.series_id ?? game.game_id) : game.game_id + game.status;
		return (game) => key(game) === key(wanted);
	}

	function prospect({ starts_at, wait_seconds = 0 }: OpenGame): string {
		if (!starts_at) return t('starts.after', { span: formatSpan(Math.ceil(wait_seconds / 60)) });
		const left = Date.parse(starts_at) - clock.now;
		return left > 0 ? t('starts.in', { span: formatDuration(left) }) : t('starts.now');
	}

	function detail(game: OpenGame): string {
		const state = isListing(game)
			? [t('seats', { taken: game.member_count, all: game.max_players }), prospect(game)]
			: [t('vacancies', { turn: game.current_turn, count: game.free_seats })];
		const reliability = game.min_reliability && t('reliable', { percent: game.min_reliability });
		const maker = game.listed_by && t('listedBy', { name: game.listed_by });
		return joined([describeSchedule(game.turn_schedule, game.time_zone), ...state, reliability, maker]);
	}
</script>

<Section title={t('openGames')}>
	{#snippet aside()}<Button small variant="ghost" icon="plus" onclick={onlist}>
			{t('listGame')}
		</Button>{/snippet}
	<Loaded data={games}>
		{#snippet children({ items })}
			{#if items.length > 0}
				<ul class="plain-list">
					{#each items as game (game.game_id)}
						<GameRow {game} linked={isListing(game)} detail={detail(game)}>
							<Badge icon={game.programs_welcome ? 'bot' : 'user'}>
								{t(game.programs_welcome ? 'programs.yes' : 'programs.no')}
							</Badge>
							<Button small variant="primary" onclick={() => (chosen = game)}>
								{t(isListing(game) ? 'join' : 'takeOver')}
							</Button>
						</GameRow>
					{/each}
				</ul>
				<ShowMore list={games} />
			{:else}
				<EmptyState icon="users" title={t('openGames.empty')} text={t('openGames.emptyText')} />
			{/if}
		{/snippet}
	</Loaded>
</Section>

{#if joining}
	<OnDemand
		load={() => import('./JoinDialog.svelte')}
		props={{
			game: joining,
			vacancies: joining.vacancies,
			onchange: games.reload,
			onclose: () => (chosen = undefined)
		}}
	/>
{/if}
