<script lang="ts">
	import { t } from '$lib/i18n/game';
	import Button from '$lib/ui/Button.svelte';
	import { useBoard } from '../board.svelte';
	import { routeColors } from '../map/palette';
	import { routeKinds } from '../model/formulas';
	import PlanetLink from '../parts/PlanetLink.svelte';
	import { term } from '../words';
	import { aimRoute } from './actions';

	let { number: origin }: { number: number } = $props();

	const board = useBoard();
	const routes = $derived(board.position.routes.filter((route) => route.origin === origin));
</script>

{#if board.order || routes.length > 0}
	<section>
		<h3>{t('layer.routes')}</h3>
		{#each routeKinds as kind (kind)}
			{@const route = routes.find((candidate) => candidate.kind === kind)}
			{#if route || board.order}
				<div class="route">
					<span class="dash" style:color={routeColors[kind]}></span>
					<span class="kind">{term(kind)}</span>
					{#if route}<PlanetLink planet={route.target} />{/if}
					{#if board.order}
						{#if route}
							<Button
								variant="ghost"
								small
								icon="trash"
								label={t('route.clear', { kind: term(kind) })}
								onclick={() => board.give({ clear_route: { origin, kind } })}
							/>
						{/if}
						<Button
							variant="ghost"
							small
							icon={route ? 'edit' : 'plus'}
							label={t('aim.route', { kind: term(kind) })}
							onclick={() => board.startAim(aimRoute([origin], kind))}
						/>
					{/if}
				</div>
			{/if}
		{/each}
	</section>
{/if}

<style>
	.route {
		display: flex;
		align-items: center;
		gap: var(--space-1);
		min-height: var(--control-height-sm);
	}

	.dash {
		width: 1rem;
		margin-right: var(--space-1);
		border-top: 2px dashed;
	}

	.kind {
		flex: 1;
	}
</style>
