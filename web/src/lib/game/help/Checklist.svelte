<!-- @component The way to a first colony. Each step ticks itself off from the position. -->
<script lang="ts">
	import { t } from '$lib/i18n/guide';
	import Button from '$lib/ui/Button.svelte';
	import Icon from '$lib/ui/Icon.svelte';
	import { useBoard } from '../board.svelte';
	import { canSettle } from '../model/advice';
	import { go } from '../navigation';
	import { checklist, isBeginning, startingPlanets } from './preference.svelte';

	const board = useBoard();

	const steps = ['design', 'build', 'load', 'send', 'colonise'] as const;

	/** The number of steps done, what to say next, and where. */
	const { done, hint, show } = $derived.by(() => {
		const { atlas, position } = board;
		const carriers = new Set(
			position.my_ship_classes.filter(({ hold, drive }) => hold && drive).map(({ name }) => name)
		);
		const ships = position.my_groups.filter((group) => carriers.has(group.ship_class));
		const loaded = ships.filter((group) => group.cargo === 'colonists');
		const arrived = loaded.find((group) => canSettle(group, atlas));
		const select = (group: number) => () => board.show({ group });

		if (position.my_planets.length > startingPlanets) return { done: 5, hint: t('hint.done') };
		if (arrived)
			return { done: 4, hint: t('hint.colonise'), show: () => board.show({ planet: arrived.planet }) };
		if (loaded.some((group) => group.distance > 0)) return { done: 4, hint: t('hint.fly') };
		if (loaded.length > 0) return { done: 3, hint: t('hint.send'), show: select(loaded[0].id) };
		if (ships.length > 0) return { done: 2, hint: t('hint.load'), show: select(ships[0].id) };
		if (position.ships_in_production.some((yard) => carriers.has(yard.ship_class)))
			return { done: 2, hint: t('hint.wait') };
		if (carriers.size > 0)
			return { done: 1, hint: t('hint.build'), show: () => board.show({ planet: atlas.home?.number ?? 0 }) };
		return { done: 0, hint: t('hint.design'), show: () => go({ view: 'design' }) };
	});
</script>

{#if !checklist.dismissed && isBeginning(board.report)}
	<section aria-label={t('checklist')}>
		<header>
			<h2 class="eyebrow">{t('checklist')}</h2>
			<Button
				small
				variant="ghost"
				icon="close"
				label={t('checklist.dismiss')}
				onclick={() => (checklist.dismissed = true)}
			/>
		</header>
		<ol class="plain-list">
			{#each steps as step, index (step)}
				<li class:done={index < done} aria-current={index === done ? 'step' : undefined}>
					<span class="mark">
						{#if index < done}<Icon name="check" size={12} />{:else}{index + 1}{/if}
					</span>
					<span class="text">{t(`step.${step}`)}</span>
				</li>
			{/each}
		</ol>
		<p role="status">{hint}</p>
		{#if show}<Button small onclick={show}>{t('checklist.show')}</Button>{/if}
	</section>
{/if}

<style>
	section {
		width: 17.5rem;
		padding: var(--space-1) var(--space-3) var(--space-3);
		border: 1px solid var(--color-border);
		border-radius: var(--radius-md);
		background: var(--color-surface);
		font-size: var(--text-sm);
	}

	header {
		display: flex;
		align-items: center;
		justify-content: space-between;
		margin-right: calc(-1 * var(--space-2));
	}

	li {
		display: flex;
		align-items: center;
		gap: var(--space-2);
		padding-block: 0.15rem;
		color: var(--color-text-muted);
	}

	.mark {
		display: grid;
		flex: none;
		place-items: center;
		width: 1.25rem;
		height: 1.25rem;
		border: 1px solid;
		border-radius: 50%;
		font-size: 0.6875rem;
	}

	.done .mark {
		color: var(--color-success);
	}

	li[aria-current] {
		color: var(--color-accent);
		font-weight: 600;
	}

	p {
		margin-top: var(--space-2);
	}

	p:not(:last-child) {
		margin-bottom: var(--space-2);
	}

	@media (max-width: 800px) {
		section {
			width: 100%;
			margin-top: auto;
		}

		ol {
			display: flex;
			gap: var(--space-2);
		}

		li:not([aria-current]) .text {
			position: absolute;
			clip-path: inset(50%);
		}
	}
</style>
