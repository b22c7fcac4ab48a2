<script lang="ts">
	import { formatDate, formatNumber } from '$lib/i18n/format';
	import { t as lobby } from '$lib/i18n/lobby';
	import { t } from '$lib/i18n/overview';
	import { isUnderWay, type Game } from '$lib/lobby/game';
	import { placeOf } from '$lib/lobby/place';
	import { summary } from '$lib/record/summary';
	import { session } from '$lib/session/session.svelte';
	import FlagButton from '$lib/moderation/FlagButton.svelte';
	import Badge from '$lib/ui/Badge.svelte';
	import Section from '$lib/ui/Section.svelte';
	import { raceColor } from '$lib/ui/seeded';
	import Sigil from '$lib/ui/Sigil.svelte';
	import RemoveMember from './RemoveMember.svelte';
	import { activeMembers, playerName, type Roster } from './roster';
	import WriteToMember from './WriteToMember.svelte';

	let { game, roster, onchange }: { game: Game; roster: Roster; onchange: () => Promise<void> } = $props();

	const seats = $derived(roster.seats.toSorted((a, b) => placeOf(a) - placeOf(b)));
	const players = $derived(seats.filter((seat) => seat.user_id && seat.alive && !seat.bot));
	const largest = $derived(Math.max(1, ...seats.map(({ population }) => population)));
</script>

<Section title={t('standings')}>
	{#snippet aside()}
		{#if game.status === 'running'}
			<span class="muted small">
				{t('readiness', { ready: players.filter((seat) => seat.ready).length, all: players.length })}
			</span>
		{/if}
	{/snippet}
	<ol class="plain-list stack">
		{#each seats as seat (seat.seat)}
			{@const member = activeMembers(roster).find(({ user_id }) => user_id === seat.user_id)}
			{@const record = member && summary(member.record, game.visibility !== 'private')}
			<li>
				<span class="rank muted numeric">{placeOf(seat)}</span>
				<Sigil name={seat.race_name} />
				<div class="race">
					<div class="row">
						<strong><bdi>{seat.race_name}</bdi></strong>
						<bdi class="muted small">{member ? playerName(member) : t(seat.vacant ? 'vacant' : 'bot')}</bdi>
						{#if seat.user_id === session.userId}<Badge tone="info">{t('you')}</Badge>{/if}
						{#if seat.program}<Badge icon="bot">{t('program')}</Badge>{/if}
						{#if seat.vacation_until && seat.alive}
							<em class="muted small">{t('vacation', { date: formatDate(seat.vacation_until) })}</em>
						{/if}
						{#if seat.winner}
							<Badge tone="warning" icon="trophy">{lobby('victory')}</Badge>
						{:else if !seat.alive}
							<Badge tone="danger">{lobby('eliminated')}</Badge>
						{:else if member && seat.bot}
							<Badge icon="bot">{t('away')}</Badge>
						{:else if member && seat.ready && isUnderWay(game)}
							<Badge tone="success" icon="check">{lobby('ready')}</Badge>
						{/if}
					</div>
					<div
						class="bar"
						style:width="{(seat.population / largest) * 100}%"
						style:background={raceColor(seat.race_name)}
					></div>
					<p class="muted numeric">
						{t('planets', { count: seat.planets })} ·
						{t('figures', {
							population: formatNumber(seat.population, 0),
							industry: formatNumber(seat.industry, 0)
						})}
					</p>
					{#if record}<p class="muted numeric">{record}</p>{/if}
				</div>
				<div>
					{#if member && !member.is_owner && game.is_owner && isUnderWay(game)}
						<WriteToMember gameId={game.game_id} {member} />
						<RemoveMember {member} {onchange} />
					{/if}
					{#if member && member.user_id !== session.userId}
						<FlagButton at={{ game_id: game.game_id, user_id: member.user_id }} author={member.race_name} />
					{/if}
				</div>
			</li>
		{/each}
	</ol>
</Section>

<style>
	li {
		display: grid;
		grid-template-columns: 1.25rem auto minmax(0, 1fr) 2.125rem;
		align-items: center;
		gap: var(--space-2);
	}

	.rank,
	strong {
		font: 600 1.0625rem var(--font-display);
	}

	.race {
		display: grid;
		gap: var(--space-1);
		padding-left: var(--space-1);
		overflow-wrap: anywhere;
	}

	.row {
		row-gap: 0;
	}

	.bar {
		height: 3px;
		border-radius: 2px;
		opacity: 0.75;
	}

	p {
		font-size: var(--text-xs);
	}
</style>
