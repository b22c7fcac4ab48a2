<script lang="ts">
	import { t } from '$lib/i18n/orders';
	import { language } from '$lib/i18n/language.svelte';
	import Button from '$lib/ui/Button.svelte';
	import { useBoard } from '../board.svelte';
	import Sheet from '../parts/Sheet.svelte';
	import { toSteps } from './commands';
	import { describe, errorOf, subjectOf } from './describe';
	import ForecastPanel from './ForecastPanel.svelte';
	import type { Order } from './order.svelte';

	let { order }: { order: Order } = $props();

	const board = useBoard();
	const sentences = $derived(
		describe(toSteps(order.commands, order.report.next_group_id), order.report, board.atlas)
	);
</script>

<Sheet label={t('order')} onclose={() => (board.orderOpen = false)}>
	{#snippet header()}
		<h2>{t('order')}</h2>
		<Button
			small
			variant="ghost"
			icon="undo"
			label={t('undo')}
			disabled={!order.canUndo}
			onclick={() => order.undo()}
		/>
		<Button
			small
			variant="ghost"
			icon="undo"
			class="redo"
			label={t('redo')}
			disabled={!order.canRedo}
			onclick={() => order.redo()}
		/>
		<Button
			small
			variant="ghost"
			icon="trash"
			label={t('clear')}
			disabled={sentences.length === 0}
			onclick={() => order.remove(() => true)}
		/>
	{/snippet}

	{#if sentences.length === 0}
		<p class="muted">{t('empty')}</p>
	{:else}
		<ol class="plain-list">
			{#each sentences as sentence, index (index)}
				{@const result = order.results.at(index)}
				{@const subject = subjectOf(order.commands[index], result, board.atlas)}
				<li class:failed={result?.ok === false}>
					<span class="index muted numeric">{index + 1}</span>
					<div>
						{#if subject}
							<button class="sentence" onclick={() => board.show(subject)}>{sentence}</button>
						{:else}
							{sentence}
						{/if}
						{#if result?.ok === false}<p class="error">{errorOf(result, language.current)}</p>{/if}
					</div>
					<Button
						small
						variant="ghost"
						icon="close"
						label={t('remove', { command: sentence })}
						onclick={() => order.remove((_, at) => at === index)}
					/>
				</li>
			{/each}
		</ol>
	{/if}
	{#if order.forecast}<ForecastPanel forecast={order.forecast} isFresh={order.isChecked} />{/if}
</Sheet>

<style>
	h2 {
		flex: 1;
	}

	h2 ~ :global(.redo) {
		scale: -1 1;
	}

	li {
		display: grid;
		grid-template-columns: auto minmax(0, 1fr) auto;
		align-items: center;
		gap: var(--space-2);
		margin-inline: calc(-1 * var(--space-2));
		padding: 0.125rem 0 0.125rem var(--space-2);
		border-radius: var(--radius-sm);
		overflow-wrap: anywhere;
	}

	li:nth-child(odd) {
		background: var(--color-surface-raised);
	}

	.index {
		min-width: 1rem;
		font-size: var(--text-xs);
	}

	.sentence {
		padding: 0;
		border: 0;
		background: none;
		text-align: left;
	}

	.sentence:hover {
		color: var(--color-info);
	}

	.failed {
		box-shadow: inset 2px 0 var(--color-danger);
	}

	.error {
		color: var(--color-danger);
		font-size: 0.8125rem;
	}
</style>
