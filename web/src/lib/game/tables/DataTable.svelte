<!-- @component A sortable table that shows its rows a page at a time. -->
<script lang="ts" generics="Row">
	import type { SvelteSet } from 'svelte/reactivity';
	import { t } from '$lib/i18n/game';
	import { language } from '$lib/i18n/language.svelte';
	import Button from '$lib/ui/Button.svelte';
	import { useBoard } from '../board.svelte';
	import TextButton from '../parts/TextButton.svelte';
	import { cellText, sortRows, type Column } from './columns';

	interface Props {
		/** The name under which the sorting and the rows shown are remembered. */
		name: string;
		label: string;
		rows: readonly Row[];
		columns: Column<Row>[];
		pageSize?: number;
		/** Adds a column of tick boxes. */
		ticks?: { chosen: SvelteSet<number>; idOf: (row: Row) => number };
		isMarked?: (row: Row) => boolean;
	}

	let { name, label, rows, columns, pageSize = 100, ticks, isMarked }: Props = $props();

	const board = useBoard();
	const { sorting, pages = 1 } = $derived(board.tables[name] ?? {});
	let lastTicked = 0;

	const sorted = $derived(sorting ? sortRows(rows, columns[sorting.column], sorting.descending) : rows);
	const limit = $derived(Math.max(pages * pageSize, isMarked ? sorted.findLastIndex(isMarked) + 1 : 0));
	const tickedCount = $derived(ticks ? rows.filter((row) => ticks.chosen.has(ticks.idOf(row))).length : 0);

	const shown = $derived(sorted.slice(0, limit));
	/** A column with any fraction shows two decimals throughout, so that its figures line up. */
	const formats = $derived(
		columns.map((column) => {
			const digits = column.numeric && shown.some((row) => !Number.isInteger(column.value(row))) ? 2 : 0;
			return new Intl.NumberFormat(language.current, {
				minimumFractionDigits: digits,
				maximumFractionDigits: digits
			});
		})
	);

	function sortBy(column: number): void {
		const descending = sorting?.column === column ? !sorting.descending : columns[column].numeric === true;
		board.tables[name] = { pages, sorting: { column, descending } };
	}

	function tick(chosen: readonly Row[], on: boolean): void {
		for (const row of chosen) ticks?.chosen[on ? 'add' : 'delete'](ticks.idOf(row));
	}

	/** With Shift, the whole run of rows since the last tick follows. */
	function tickRow(event: MouseEvent & { currentTarget: HTMLInputElement }, index: number): void {
		const from = event.shiftKey ? lastTicked : index;
		tick(sorted.slice(Math.min(from, index), Math.max(from, index) + 1), event.currentTarget.checked);
		lastTicked = index;
	}
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="scroller" role="group" aria-label={label} tabindex="0">
	<table class="numeric" aria-label={label}>
		<thead>
			<tr>
				{#if ticks}
					<td class="tick">
						<input
							type="checkbox"
							aria-label={t('table.tickAll')}
							checked={tickedCount > 0 && tickedCount === rows.length}
							indeterminate={tickedCount > 0 && tickedCount < rows.length}
							onchange={(event) => tick(rows, event.currentTarget.checked)}
						/>
					</td>
				{/if}
				{#each columns as column, index (index)}
					{@const direction = sorting?.descending ? 'descending' : 'ascending'}
					<th
						scope="col"
						class:right={column.numeric}
						class:first={index === 0}
						aria-sort={sorting?.column === index ? direction : undefined}
					>
						<button onclick={() => sortBy(index)}>{column.label}</button>
					</th>
				{/each}
			</tr>
		</thead>
		<tbody>
			{#each shown as row, index (index)}
				{@const isTicked = ticks?.chosen.has(ticks.idOf(row))}
				<tr class:isTicked aria-current={isMarked?.(row) || undefined}>
					{#if ticks}
						<td class="tick">
							<input
								type="checkbox"
								aria-label={t('table.tick', { name: cellText(columns[0], row) })}
								checked={isTicked}
								onclick={(event) => tickRow(event, index)}
							/>
						</td>
					{/if}
					{#each columns as column, place (place)}
						{@const text = cellText(column, row, formats[place])}
						<td class:right={column.numeric} class:first={place === 0} class:muted={!column.value(row)}>
							{#if column.open && text}
								<TextButton onclick={() => column.open?.(row)}>{text}</TextButton>
							{:else}
								{text || '–'}
							{/if}
						</td>
					{/each}
				</tr>
			{/each}
		</tbody>
	</table>
</div>
{#if rows.length > limit}
	<div>
		<Button small onclick={() => (board.tables[name] = { sorting, pages: pages * 3 })}>
			{t('table.more', { shown: limit, total: rows.length })}
		</Button>
	</div>
{/if}

<style>
	.scroller {
		overflow-x: auto;
		border: 1px solid var(--color-border);
		border-radius: var(--radius-md);
	}

	table {
		width: 100%;
		border-collapse: collapse;
		font-size: 0.8125rem;
		white-space: nowrap;
	}

	tr {
		background: var(--color-surface);
	}

	thead tr,
	tbody tr:hover {
		background: var(--color-surface-raised);
	}

	tbody tr {
		border-top: 1px solid var(--color-border);
	}

	.isTicked {
		background: var(--color-surface-hover);
	}

	tr[aria-current] {
		background: color-mix(in srgb, var(--color-accent) 18%, var(--color-surface));
	}

	th,
	td {
		padding: 0.45rem 0.65rem;
		text-align: left;
	}

	th button {
		padding: 0;
		border: 0;
		background: none;
		color: var(--color-text-muted);
		font: 600 var(--text-xs) / 1.8 var(--font-body);
	}

	[aria-sort] button {
		color: var(--color-accent);
	}

	[aria-sort='ascending'] button::after {
		content: ' ↑';
	}

	[aria-sort='descending'] button::after {
		content: ' ↓';
	}

	.right {
		text-align: right;
	}

	.first {
		position: sticky;
		left: 0;
		background: inherit;
	}

	.tick {
		width: 2rem;
		padding-right: 0;
	}

	input {
		display: block;
	}
</style>
