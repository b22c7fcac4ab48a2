<script lang="ts">
	import { onMount } from 'svelte';
	import { t } from '$lib/i18n/game';
	import { useBoard } from '../board.svelte';
	import Figures from '../parts/Figures.svelte';
	import Page from '../parts/Page.svelte';
	import DataTable from '../tables/DataTable.svelte';
	import { lightYears, percent, term } from '../words';
	import { columnsOf, tableNames } from './sections';

	const board = useBoard();
	const { report, bombed } = $derived(board);
	const names = ['summary', 'votes', ...tableNames] as const;
	let current = $state<string>(names[0]);
	let sections: HTMLElement;

	const figures = $derived({
		summary: [
			{ label: term('race'), value: report.race },
			{ label: term('turn'), value: report.last_turn ? `${report.turn} / ${report.last_turn}` : report.turn },
			{ label: t('summary.side'), value: lightYears(report.map_size) },
			{ label: term('planets'), value: report.planet_count },
			{ label: t('layer.flightRange'), value: lightYears(report.flight_range) },
			{ label: t('layer.sightRange'), value: lightYears(report.sight_range) }
		],
		votes: [
			{ label: t('vote.for'), value: report.vote_for || '–' },
			{ label: t('vote.own'), value: report.votes },
			{ label: t('vote.share'), value: percent(report.votes / report.total_votes || 0) }
		]
	});

	function jump(name: string): void {
		sections.querySelector(`#${name}`)?.scrollIntoView();
	}

	function follow(page: HTMLElement): void {
		const line = page.getBoundingClientRect().top + 90;
		current =
			[...sections.children].findLast((section) => section.getBoundingClientRect().top < line)?.id ??
			names[0];
	}

	onMount(() => {
		sections.querySelector('tr[aria-current]')?.scrollIntoView({ block: 'center' });
		return () => (board.bombed = undefined);
	});
</script>

<Page name="report" onscroll={follow}>
	<div class="report">
		<nav aria-label={t('report.contents')}>
			<select
				aria-label={t('report.contents')}
				value={current}
				onchange={(event) => jump(event.currentTarget.value)}
			>
				{#each names as name (name)}<option value={name}>{t(`section.${name}`)}</option>{/each}
			</select>
			{#each names as name (name)}
				<button aria-current={name === current || undefined} onclick={() => jump(name)}>
					{t(`section.${name}`)}
					{#if name !== 'summary' && name !== 'votes'}<span class="numeric">
							{report[name].length || ''}
						</span>{/if}
				</button>
			{/each}
		</nav>
		<div class="sections" bind:this={sections}>
			{#each names as name (name)}
				<section id={name} class="stack" aria-labelledby="{name}-title">
					<h2 id="{name}-title">{t(`section.${name}`)}</h2>
					{#if name === 'summary' || name === 'votes'}
						<div class="panel"><Figures figures={figures[name]} /></div>
					{:else if report[name].length === 0}
						<p class="empty muted small">{t(`empty.${name}`)}</p>
					{:else}
						<DataTable
							{name}
							label={t(`section.${name}`)}
							rows={report[name]}
							columns={columnsOf(name, board)}
							pageSize={25}
							isMarked={name === 'bombings' ? (row) => 'planet' in row && row.planet === bombed : undefined}
						/>
					{/if}
					{#if name === 'unidentified_groups' && report.omitted_groups > 0}
						<p class="muted small">{t('section.omitted', { count: report.omitted_groups })}</p>
					{/if}
				</section>
			{/each}
		</div>
	</div>
</Page>

<style>
	.report {
		display: grid;
		grid-template-columns: 15rem minmax(0, 1fr);
		align-items: start;
		gap: var(--space-5);
	}

	nav {
		position: sticky;
		top: var(--space-5);
		z-index: 1;
		max-height: calc(100dvh - 7rem);
		overflow-y: auto;
	}

	select {
		display: none;
	}

	button {
		display: flex;
		justify-content: space-between;
		gap: var(--space-2);
		width: 100%;
		padding: 0.3rem var(--space-3);
		border: 0;
		border-left: 2px solid var(--color-border);
		background: none;
		color: var(--color-text-muted);
		font-size: var(--text-sm);
		text-align: left;
		outline-offset: -2px;
	}

	button:hover {
		color: var(--color-text);
	}

	button[aria-current] {
		border-color: var(--color-accent);
		color: var(--color-text);
	}

	section {
		--gap: var(--space-3);
		margin-bottom: var(--space-6);
		scroll-margin-top: var(--space-5);
	}

	.empty {
		padding: var(--space-3) var(--space-4);
		border: 1px dashed var(--color-border);
		border-radius: var(--radius-md);
	}

	@media (max-width: 800px) {
		.report {
			display: block;
		}

		nav {
			top: 0;
			margin: -0.75rem -0.75rem var(--space-2);
			padding: var(--space-2) var(--space-3);
			background: var(--color-bg);
		}

		select {
			display: block;
		}

		button {
			display: none;
		}

		section {
			scroll-margin-top: 4.25rem;
		}
	}
</style>
