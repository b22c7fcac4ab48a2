<!-- @component One game: its state, its players and what can be done to it. -->
<script lang="ts">
	import { goto } from '$app/navigation';
	import { ApiError, hasCode } from '$lib/api/error';
	import { call } from '$lib/api/transport';
	import { t as common } from '$lib/i18n/common';
	import { t } from '$lib/i18n/overview';
	import { hasEnded, hasMap, isUnderWay, isUnstarted } from '$lib/lobby/game';
	import Proof from '$lib/proof/Proof.svelte';
	import Offer from '$lib/push/Offer.svelte';
	import { Live } from '$lib/stream/live.svelte';
	import Button from '$lib/ui/Button.svelte';
	import Columns from '$lib/ui/Columns.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import Loaded from '$lib/ui/Loaded.svelte';
	import Title from '$lib/ui/Title.svelte';
	import Votes from '$lib/votes/Votes.svelte';
	import Banner from './Banner.svelte';
	import FormerMail from './FormerMail.svelte';
	import Invites from './Invites.svelte';
	import Manage from './Manage.svelte';
	import Members from './Members.svelte';
	import type { Roster } from './roster';
	import Rules from './Rules.svelte';
	import Standings from './Standings.svelte';

	/** With `enter`, the page moves on to the map as soon as the game has one. */
	let { gameId, enter }: { gameId: string; enter: boolean } = $props();

	function emptyForOutsiders(error: unknown): Roster {
		if (hasCode(error, 'forbidden')) return { items: [], seats: [] };
		throw error;
	}

	const data = new Live(
		async () => {
			const ref = { game_id: gameId };
			const [game, roster] = await Promise.all([
				call('lobby.game.get', ref),
				call('lobby.membership.list', ref).catch(emptyForOutsiders)
			]);
			return { game, roster };
		},
		({ payload }) => payload.game_id === gameId
	);
	const onchange = data.reload;

	const isOutOfReach = $derived(
		data.error instanceof ApiError && ['not_found', 'forbidden', 'invalid_request'].includes(data.error.code)
	);
	const shouldEnter = $derived(enter && !!data.value && hasMap(data.value.game));

	$effect(() => {
		if (shouldEnter) void goto(`/games/${gameId}/play`, { replaceState: true });
	});
</script>

{#if isOutOfReach}
	<Title text={t('missing')} />
	<div class="panel">
		<EmptyState title={t('missing')} text={t('missing.text')}>
			<Button href="/lobby" icon="back">{common('toLobby')}</Button>
			<FormerMail {gameId} />
		</EmptyState>
	</div>
{:else}
	<Loaded {data} height="15rem">
		{#snippet children({ game, roster })}
			{@const freeSeats = roster.seats.filter((seat) => seat.alive && !seat.user_id)}
			<Title text={game.game_name} />
			<Banner
				{game}
				winners={roster.seats.filter(({ winner }) => winner).map(({ race_name }) => race_name)}
				{onchange}
			/>
			{#if isUnstarted(game) && game.my_race && !game.is_owner}<Offer awaiting="start" />{/if}
			<Columns>
				{#if isUnderWay(game) && (game.my_race || game.is_owner)}<Votes {gameId} />{/if}
				{#if roster.seats.length > 0}
					<Standings {game} {roster} {onchange} />
				{:else}
					<Members {game} {roster} {onchange} />
				{/if}
				{#if game.is_owner && ((isUnstarted(game) && game.status !== 'start_failed') || (isUnderWay(game) && freeSeats.length > 0))}
					<Invites {gameId} {freeSeats} room={game.max_players - game.member_count} />
				{/if}
				{#snippet side()}
					<Rules {game} />
					{#if game.seed_sha256 && game.my_race}<Proof {game} />{/if}
					{#if !hasEnded(game) && (game.is_owner || game.my_race)}<Manage {game} {roster} {onchange} />{/if}
				{/snippet}
			</Columns>
		{/snippet}
	</Loaded>
{/if}
