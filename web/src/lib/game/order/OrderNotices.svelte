<!-- @component Whatever stands between the order and the server, and the player's choices about it. -->
<script lang="ts">
	import { errorText } from '$lib/api/error';
	import { t } from '$lib/i18n/orders';
	import Button from '$lib/ui/Button.svelte';
	import Dialog from '$lib/ui/Dialog.svelte';
	import { useBoard } from '../board.svelte';
	import Banner from '../shell/Banner.svelte';
	import { toSteps, type Step } from './commands';
	import { describe } from './describe';
	import type { Order } from './order.svelte';

	let { order, knownOffline }: { order: Order; knownOffline: boolean } = $props();

	const board = useBoard();
	let reviewing = $state(false);

	function decide(choose: () => void): void {
		reviewing = false;
		choose();
	}
</script>

{#snippet list(steps: Step[])}
	<ol class="small">
		{#each describe(steps, order.report, board.atlas) as sentence, index (index)}<li>{sentence}</li>{:else}<li
				class="muted"
			>
				{t('none')}
			</li>{/each}
	</ol>
{/snippet}

{#if order.rival}
	{@const first = order.report.next_group_id}
	<Banner tone="danger" text={t('conflict.text')}>
		<Button small onclick={() => (reviewing = true)}>{t('review')}</Button>
	</Banner>
	{#if reviewing}
		<Dialog wide title={t('conflict.title')} onclose={() => (reviewing = false)}>
			<div class="versions">
				<section>
					<h3>{t('conflict.theirs')}</h3>
					{@render list(toSteps(order.rival.commands, first))}
				</section>
				<section>
					<h3>{t('conflict.mine')}</h3>
					{@render list(toSteps(order.commands, first))}
				</section>
			</div>
			<div class="row">
				{#each ['both', 'theirs', 'mine'] as const as keep (keep)}
					<Button
						variant={keep === 'both' ? 'primary' : 'secondary'}
						onclick={() => decide(() => order.resolve(keep))}
					>
						{t(`conflict.keep.${keep}`)}
					</Button>
				{/each}
			</div>
		</Dialog>
	{/if}
{:else if order.leftovers.length > 0}
	<Banner tone="warning" text={t('leftovers.text', { count: order.leftovers.length })}>
		<Button small onclick={() => (reviewing = true)}>{t('review')}</Button>
	</Banner>
	{#if reviewing}
		<Dialog title={t('leftovers.title')} onclose={() => (reviewing = false)}>
			{@render list(order.leftovers)}
			<div class="row">
				<Button variant="primary" onclick={() => decide(() => order.settleLeftovers(true))}>
					{t('leftovers.add')}
				</Button>
				<Button onclick={() => decide(() => order.settleLeftovers(false))}>{t('leftovers.discard')}</Button>
			</div>
		</Dialog>
	{/if}
{/if}

{#if order.state === 'refused'}
	<Banner tone="danger" text={t('notice.refused', { reason: errorText(order.error) })} />
{:else if order.volatile && order.state !== 'saved' && order.state !== 'saving'}
	<Banner tone="danger" text={t('notice.volatile')} />
{:else if (order.state === 'offline' && !knownOffline) || order.state === 'closed'}
	<Banner tone="warning" text={t(`notice.${order.state}`)} />
{/if}

<style>
	.versions {
		display: grid;
		grid-template-columns: repeat(auto-fit, minmax(15rem, 1fr));
		gap: var(--space-4);
	}

	ol {
		padding-left: var(--space-5);
	}
</style>
