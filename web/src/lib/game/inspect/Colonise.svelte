<!-- @component The next step towards settling a planet that is not known to have an owner. -->
<script lang="ts">
	import { t } from '$lib/i18n/game';
	import Button from '$lib/ui/Button.svelte';
	import { useBoard } from '../board.svelte';
	import { canSettle } from '../model/advice';
	import type { World } from '../model/atlas';
	import type { Order } from '../order/order.svelte';
	import { arrivalText, lightYears } from '../words';
	import { expeditionTo } from './actions';

	let { world, order }: { world: World; order: Order } = $props();

	const board = useBoard();
	const { atlas } = $derived(board);
	const settlers = $derived(atlas.groupsAt(world.number).filter((group) => canSettle(group, atlas)));
	const isUnderway = $derived(
		atlas.report.my_groups.some((group) => group.planet === world.number && group.cargo === 'colonists')
	);
	const expedition = $derived(isUnderway ? undefined : expeditionTo(world.number, atlas, order.nextGroupId));

	function settle(): void {
		board.give(...settlers.map(({ id }) => ({ unload: { group: id, ships: 0, quantity: 0 } })));
	}
</script>

{#if settlers.length > 0}
	<Button variant="primary" icon="flag" onclick={settle}>{t('act.colonise')}</Button>
{:else if expedition}
	{@const { group, turns, commands } = expedition}
	<section class="stack">
		<Button icon="send" onclick={() => board.give(...commands)}>{t('act.sendColonists')}</Button>
		<p class="muted">
			{t('planet.expedition', { ship: group.ship_class, planet: atlas.nameOf(group.planet) })}
			{arrivalText(atlas.report.turn + turns, atlas.report.turn)}.
		</p>
	</section>
{:else if !atlas.reaches(world.number)}
	<p class="muted">{t('aim.outOfRange', { range: lightYears(atlas.report.flight_range) })}</p>
{/if}
