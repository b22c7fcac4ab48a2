<script lang="ts">
	import { t } from '$lib/i18n/game';
	import Button from '$lib/ui/Button.svelte';
	import Field from '$lib/ui/Field.svelte';
	import { useBoard } from '../board.svelte';
	import { sum } from '../model/atlas';
	import { techs } from '../model/formulas';
	import { nameProblem, tidy } from '../model/names';
	import Figures from '../parts/Figures.svelte';
	import { percent, term } from '../words';

	const board = useBoard();
	const { my_sciences: sciences, my_planets: planets } = $derived(board.position);
	let name = $state('');
	const shares = $state({ drive: 40, weapons: 30, shields: 30, cargo: 0 });

	const total = $derived(sum(techs, (tech) => shares[tech]));
	const misnamed = $derived(
		nameProblem(
			tidy(name),
			'science',
			sciences.map((science) => science.name)
		)
	);

	function onsubmit(event: SubmitEvent): void {
		event.preventDefault();
		board.give({ create_science: { name: tidy(name), ...shares } });
		name = '';
	}
</script>

<div class="columns">
	<form class="panel stack" aria-label={t('science.new')} {onsubmit}>
		<h2>{t('science.new')}</h2>
		<p class="muted small">{t('science.hint')}</p>
		<Field label={t('name')} error={misnamed && name ? t(`name.${misnamed}`) : undefined}>
			{#snippet children(control)}<input {...control} bind:value={name} autocomplete="off" />{/snippet}
		</Field>
		{#each techs as tech (tech)}
			<label class="share small">
				{term(tech)}
				<input type="range" min="0" max="100" bind:value={shares[tech]} />
				<span class="numeric">{percent(shares[tech] / total || 0)}</span>
			</label>
		{/each}
		{#if board.order}
			<div>
				<Button type="submit" variant="primary" disabled={!!misnamed || total === 0}>
					{t('science.create')}
				</Button>
			</div>
		{/if}
	</form>

	<div class="stack">
		<section class="panel stack">
			<h2>{term('tech')}</h2>
			<Figures
				columns={4}
				figures={techs.map((tech) => ({
					label: term(tech),
					value: board.atlas.tech[tech],
					change: board.order?.forecast && board.order.forecast.tech[tech] - board.atlas.tech[tech]
				}))}
			/>
		</section>
		{#each sciences as science (science.name)}
			{@const count = planets.filter(
				(planet) => planet.product === 'science' && planet.product_name === science.name
			).length}
			<section class="panel stack">
				<div class="row">
					<h3>{science.name}</h3>
					<span class="muted small">{t('science.planets', { count })}</span>
					{#if board.order}
						<Button
							small
							variant="ghost"
							icon="trash"
							label={t(count > 0 ? 'design.inUse' : 'design.delete', { name: science.name })}
							disabled={count > 0}
							onclick={() => board.give({ delete_science: { name: science.name } })}
						/>
					{/if}
				</div>
				<Figures
					columns={4}
					figures={techs.map((tech) => ({
						label: term(tech),
						value: percent(science[tech]),
						share: science[tech]
					}))}
				/>
			</section>
		{:else}
			<p class="muted">{t('empty.my_sciences')}</p>
		{/each}
	</div>
</div>

<style>
	.columns {
		display: grid;
		grid-template-columns: repeat(auto-fit, minmax(min(100%, 21rem), 1fr));
		align-items: start;
		gap: var(--space-4);
	}

	.share {
		display: grid;
		grid-template-columns: 6rem minmax(0, 1fr) 2.5rem;
		gap: var(--space-2);
	}

	.share span {
		text-align: right;
	}

	h3 {
		flex: 1;
	}
</style>
