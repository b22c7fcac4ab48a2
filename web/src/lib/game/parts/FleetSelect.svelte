<!-- @component Puts ships into one of the fleets at their planet, or into a new one. -->
<script lang="ts">
	import { t } from '$lib/i18n/game';
	import { useBoard } from '../board.svelte';
	import { freeName } from '../model/names';
	import type { Group } from '../wire/types';
	import ActionSelect from './ActionSelect.svelte';
	import NameDialog from './NameDialog.svelte';

	let { groups, onfleet }: { groups: Group[]; onfleet: (name: string) => void } = $props();

	const board = useBoard();
	let naming = $state(false);

	const taken = $derived(board.position.my_fleets.map(({ name }) => name));
	const entries = $derived.by(() => {
		const planet = groups.at(0)?.planet;
		if (!planet || groups.some((group) => group.state !== 'in_orbit' || group.planet !== planet)) return [];
		const here = board.position.my_fleets.filter(
			(fleet) => fleet.state === 'in_orbit' && fleet.planet === planet
		);
		return [
			{ text: t('fleet.new'), act: () => (naming = true) },
			...here.map(({ name }) => ({ text: name, act: () => onfleet(name) }))
		];
	});
</script>

<ActionSelect label={t('act.joinFleet')} {entries} />
{#if naming}
	<NameDialog
		title={t('fleet.new')}
		kind="fleet"
		initial={freeName(t('fleet'), taken)}
		{taken}
		onname={onfleet}
		onclose={() => (naming = false)}
	/>
{/if}
