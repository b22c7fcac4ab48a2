<!-- @component One race's public figures, with the player's relation to it and vote. -->
<script lang="ts">
	import { formatNumber } from '$lib/i18n/format';
	import { t } from '$lib/i18n/game';
	import { t as tactics } from '$lib/i18n/tactics';
	import Badge from '$lib/ui/Badge.svelte';
	import Button from '$lib/ui/Button.svelte';
	import Dialog from '$lib/ui/Dialog.svelte';
	import { useBoard } from '../board.svelte';
	import { raceName } from '../model/atlas';
	import { victoryByVoteFor } from '../model/votes';
	import Figures from '../parts/Figures.svelte';
	import Race from '../parts/Race.svelte';
	import type { Player } from '../wire/types';
	import { percent, techText, term } from '../words';

	let { player }: { player: Player } = $props();

	const board = useBoard();
	const race = $derived(raceName(player));
	const isMe = $derived(race === board.report.race);
	const hasMyVote = $derived(board.position.vote_for === race);
	const share = $derived(player.votes / board.report.total_votes || 0);
	const seat = $derived(
		player.alive ? board.source.seats?.find(({ race_name }) => race_name === race) : undefined
	);
	const victory = $derived(isMe ? undefined : victoryByVoteFor(player, board.atlas));
	let asking = $state(false);

	function vote(): void {
		board.give({ vote: { race } });
		asking = false;
	}
</script>

<li>
	<div>
		<h3>
			<span class="muted numeric">{board.atlas.placeOf(player) || ''}</span><Race name={race} size={28} />
		</h3>
		<p class="muted numeric">{techText(player.tech)}</p>
		{#if !isMe && player.alive && player.vote_for && player.vote_for !== race}
			<p class="muted">{t('vote.given', { race: player.vote_for })}</p>
		{/if}
		{#if seat?.vacation_until}<Badge icon="clock">{tactics('seat.vacation')}</Badge>{/if}
		{#if seat?.bot}<Badge icon="bot">{tactics(seat.user_id ? 'seat.away' : 'seat.bot')}</Badge>{/if}
		{#if seat?.user_id}<Badge tone={seat.ready ? 'success' : 'warning'} icon={seat.ready ? 'check' : 'clock'}>
				{tactics(seat.ready ? 'seat.ready' : 'seat.awaited')}
			</Badge>{/if}
		{#if player.removal_in}<Badge tone="warning">
				{t('races.removal', { count: player.removal_in })}
			</Badge>{/if}
	</div>
	<Figures
		columns={4}
		figures={[
			{ label: term('population'), value: formatNumber(player.population, 0) },
			{ label: term('industry'), value: formatNumber(player.industry, 0) },
			{ label: term('planets'), value: player.planets },
			{ label: term('votes'), value: percent(share), share }
		]}
	/>
	<div class="row" role="group" aria-label={race}>
		{#if isMe}<Badge tone="info">{term('self')}</Badge>{/if}
		{#if !player.alive}
			<Badge>{t('races.dead')}</Badge>
		{:else if board.order}
			{#each isMe ? [] : ['war', 'peace'] as relation (relation)}
				<Button
					small
					variant="ghost"
					aria-pressed={player.relation === relation}
					onclick={() => player.relation !== relation && board.give({ set_relation: { race, relation } })}
				>
					{term(relation)}
				</Button>
			{/each}
			<Button
				small
				icon={hasMyVote ? 'check' : 'flag'}
				aria-pressed={hasMyVote}
				onclick={() => hasMyVote || (victory ? (asking = true) : vote())}
			>
				{t('vote')}
			</Button>
		{:else}
			{#if !isMe}<Badge tone={player.relation === 'war' ? 'danger' : 'success'}>
					{term(player.relation)}
				</Badge>{/if}
			{#if hasMyVote}<Badge icon="check">{t('vote.mine')}</Badge>{/if}
		{/if}
	</div>
</li>

{#if asking && victory}
	{@const turn = Math.max(board.report.turn + 1, board.report.options?.earliest_victory_turn ?? 0)}
	<Dialog title={tactics('vote.title')} onclose={() => (asking = false)}>
		<p>{tactics(`vote.${victory}`, { race, turn })}</p>
		<div class="row">
			<Button variant="danger" onclick={vote}>{tactics('vote.confirm', { race })}</Button>
			<Button variant="ghost" autofocus onclick={() => (asking = false)}>{tactics('vote.keep')}</Button>
		</div>
	</Dialog>
{/if}

<style>
	li {
		display: grid;
		grid-template-columns: minmax(11rem, 1fr) minmax(18rem, 2fr) 17rem;
		align-items: center;
		gap: var(--space-2) var(--space-4);
		padding: var(--space-3) var(--space-4);
	}

	li:not(:first-child) {
		border-top: 1px solid var(--color-border);
	}

	li > div:first-child > :global(span) {
		margin: var(--space-1) 0 0 1.5rem;
	}
	h3 span {
		display: inline-block;
		min-width: 1.5rem;
		vertical-align: middle;
	}

	li p {
		padding-left: 1.5rem;
		font-size: var(--text-xs);
	}

	.row {
		justify-content: end;
		gap: var(--space-1);
	}

	@media (max-width: 1000px) {
		li {
			grid-template-columns: minmax(0, 1fr);
		}
	}
</style>
