<script lang="ts">
	import { goto } from '$app/navigation';
	import { t as common } from '$lib/i18n/common';
	import { formatDateTime } from '$lib/i18n/format';
	import { t as lobby } from '$lib/i18n/lobby';
	import { t } from '$lib/i18n/overview';
	import ApplyButton from '$lib/lobby/ApplyButton.svelte';
	import EraseButton from '$lib/lobby/EraseButton.svelte';
	import { hasEnded, hasMap, hasReplay, isListing, isUnderWay, type Game } from '$lib/lobby/game';
	import GameBadges from '$lib/lobby/GameBadges.svelte';
	import { joined } from '$lib/text/direction';
	import Button from '$lib/ui/Button.svelte';
	import Countdown from '$lib/ui/Countdown.svelte';
	import Hero from '$lib/ui/Hero.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import Progress from './Progress.svelte';
	import Waiting from './Waiting.svelte';

	let { game, winners, onchange }: { game: Game; winners: string[]; onchange: () => Promise<void> } =
		$props();

	const race = $derived(game.my_race);
</script>

<Hero seed={game.game_id}>
	<GameBadges {game} />
	<h1>{game.game_name}</h1>
	{#if game.description}<p class="muted description" dir="auto">{game.description}</p>{/if}

	{#if isUnderWay(game)}
		<dl>
			<div>
				<dt class="eyebrow">{lobby('turn')}</dt>
				<dd class="figure numeric" data-testid="turn">{game.current_turn}</dd>
			</div>
			{#if game.next_turn_at}
				<div>
					<dt class="eyebrow">{lobby('timeLeft')}</dt>
					<dd class="figure" data-testid="countdown">
						<Countdown to={game.next_turn_at} held={game.held} />
					</dd>
				</div>
				<div>
					<dt class="eyebrow">{t('deadline')}</dt>
					<dd class="date">{formatDateTime(game.next_turn_at)}</dd>
				</div>
			{/if}
		</dl>
		{#if game.pause_cause}
			<Notice tone="warning">
				{t(`paused.${game.pause_cause}`, {
					time: game.paused_until ? formatDateTime(game.paused_until) : ''
				})}
			</Notice>
		{:else if game.over_budget}
			<Notice tone="warning">{t('overBudget')} <a href="/account">{t('overBudget.link')}</a></Notice>
		{:else if game.held}
			<Notice tone="warning">{t('held')}</Notice>
		{:else if race?.bot}
			<Notice tone="warning">{t('botPlays')}</Notice>
		{:else if race?.missed_turns && race.orders_needed}
			<Notice tone="warning">{t('missed', { count: race.missed_turns })}</Notice>
		{/if}
	{:else if isListing(game)}
		<Waiting {game} {onchange} />
	{:else if !hasEnded(game)}
		<Progress {game} {onchange} />
	{:else if game.drawn}
		<p class="figure">{t('drawn', { turn: game.current_turn })}</p>
	{:else if winners.length > 0}
		<p class="figure">{t('won', { races: joined(winners, ', '), turn: game.current_turn })}</p>
	{:else}
		<p class="muted">{t(game.status === 'cancelled' ? 'cancelled' : 'noWinner')}</p>
	{/if}

	{#if race && (hasMap(game) || hasEnded(game))}
		<div class="row">
			{#if hasMap(game)}<Button variant="primary" icon="planet" href="/games/{game.game_id}/play">
					{t('openMap')}
				</Button>{/if}
			{#if hasReplay(game)}<Button icon="play" href="/games/{game.game_id}/replay">
					{common('replay')}
				</Button>{/if}
			<Button icon="mail" href="/games/{game.game_id}/mail">{t('mail')}</Button>
			{#if game.erasable}<EraseButton {game} onerased={() => goto('/lobby')} />{/if}
		</div>
	{:else if game.erasable}
		<div class="row"><EraseButton {game} onerased={() => goto('/lobby')} /></div>
	{:else if game.my_application_id || (!race && game.visibility === 'public' && game.status === 'enrollment_open')}
		<div class="row"><ApplyButton {game} {onchange} /></div>
	{/if}
</Hero>

<style>
	.description {
		overflow-wrap: anywhere;
	}

	dl {
		display: flex;
		flex-wrap: wrap;
		gap: var(--space-2) var(--space-6);
	}

	.figure {
		font: 600 var(--text-xl) / 1.3 var(--font-display);
	}

	.date {
		line-height: 2rem;
	}
</style>
