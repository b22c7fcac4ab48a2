<script lang="ts" module>
	export interface Figure {
		label: string;
		value: string | number;
		/** How much the turn is expected to add. */
		change?: number;
		/** How full it is, from 0 to 1. */
		share?: number;
	}
</script>

<script lang="ts">
	import { formatNumber } from '$lib/i18n/format';
	import { signed } from '../words';

	let { figures, columns = 3 }: { figures: Figure[]; columns?: number } = $props();
</script>

<dl style:--columns={columns}>
	{#each figures as { label, value, change = 0, share } (label)}
		<div class:meter={share !== undefined} style:--share="{100 * (share ?? 0)}%">
			<dt>{label}</dt>
			<dd class="numeric">
				{typeof value === 'number' ? formatNumber(value) : value}
				{#if Math.abs(change) >= 0.005}
					<span class:loss={change < 0}>{signed(change, Math.abs(change) < 10 ? 2 : 0)}</span>
				{/if}
			</dd>
		</div>
	{/each}
</dl>

<style>
	dl {
		display: grid;
		grid-template-columns: repeat(var(--columns), minmax(0, 1fr));
		gap: var(--space-3);
	}

	div {
		display: grid;
		align-content: space-between;
	}

	dt {
		color: var(--color-text-muted);
		font-size: var(--text-xs);
	}

	dd {
		font: 600 var(--text-md) / 1.3 var(--font-display);
		overflow-wrap: anywhere;
	}

	span {
		color: var(--color-success);
		font-size: var(--text-xs);
		white-space: nowrap;
	}

	.loss {
		color: var(--color-danger);
	}

	.meter {
		padding-bottom: 5px;
		background: linear-gradient(to right, var(--color-info) var(--share), var(--color-border) 0) bottom / 100%
			3px no-repeat;
	}
</style>
