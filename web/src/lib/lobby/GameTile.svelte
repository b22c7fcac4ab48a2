<script lang="ts">
	import { t } from '$lib/i18n/lobby';
	import { describeSchedule } from '$lib/schedule/describe';
	import Button from '$lib/ui/Button.svelte';
	import Countdown from '$lib/ui/Countdown.svelte';
	import Planet from '$lib/ui/Planet.svelte';
	import Sigil from '$lib/ui/Sigil.svelte';
	import { hasMap, isUnderWay, playerCount, type Game } from './game';
	import GameBadges from './GameBadges.svelte';

	let { game }: { game: Game } = $props();

	const href = $derived(`/games/${game.game_id}`);
</script>

<li class="panel" class:waiting={game.my_race?.orders_needed} data-testid="game-tile">
	<div class="world"><Planet seed={game.game_id} /></div>
	<div class="heading">
		<h3><a {href}>{game.game_name}</a></h3>
		{#if game.my_race}
			<p class="race muted small">
				<Sigil name={game.my_race.race_name} size={22} /><bdi>{game.my_race.race_name}</bdi>
			</p>
		{/if}
	</div>
	<GameBadges {game} />
	<div class="footer">
		{#if isUnderWay(game)}
			<dl>
				<div>
					<dt class="eyebrow">{t('turn')}</dt>
					<dd class="numeric" data-testid="turn">{game.current_turn}</dd>
				</div>
				{#if game.next_turn_at}
					<div>
						<dt class="eyebrow">{t('timeLeft')}</dt>
						<dd><Countdown to={game.next_turn_at} held={game.held} /></dd>
					</div>
				{/if}
			</dl>
		{:else}
			<p class="muted small">
				{playerCount(game)}<br />{describeSchedule(game.turn_schedule, game.time_zone)}
			</p>
		{/if}
		{#if hasMap(game)}
			<span class="play">
				<Button href="{href}/play" variant={game.my_race?.orders_needed ? 'primary' : 'secondary'}>
					{t('play')}
				</Button>
			</span>
		{/if}
	</div>
</li>

<style>
	li {
		position: relative;
		display: flex;
		flex-direction: column;
		gap: var(--space-3);
		min-height: 13rem;
		padding: 1.25rem;
		overflow: hidden;
		isolation: isolate;
		transition: border-color var(--ease);
	}

	.waiting {
		border-color: color-mix(in srgb, var(--color-accent) 40%, transparent);
	}

	li:hover {
		border-color: var(--color-border-strong);
	}

	.world {
		position: absolute;
		z-index: -1;
		top: -2.5rem;
		right: -5.25rem;
		width: 14.5rem;
	}

	.heading {
		display: grid;
		gap: var(--space-1);
		padding-right: 5rem;
	}

	h3 {
		font-size: 1.3125rem;
	}

	h3 a {
		color: inherit;
		text-decoration: none;
	}

	/* The whole tile leads to the game's page. */
	h3 a::after {
		position: absolute;
		inset: 0;
		content: '';
	}

	.race {
		display: flex;
		align-items: center;
		gap: 0.375rem;
		overflow-wrap: anywhere;
	}

	.footer {
		display: flex;
		flex-wrap: wrap;
		align-items: end;
		justify-content: space-between;
		gap: var(--space-2);
		margin-top: auto;
	}

	dl {
		display: flex;
		gap: 1.25rem;
	}

	dd {
		font: 600 1.3125rem / 1.2 var(--font-display);
	}

	.play {
		position: relative;
	}
</style>
