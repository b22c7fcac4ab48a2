<script lang="ts">
	import { untrack } from 'svelte';
	import { call } from '$lib/api/transport';
	import { t as common } from '$lib/i18n/common';
	import { t as setup } from '$lib/i18n/setup';
	import { t } from '$lib/i18n/overview';
	import type { Game } from '$lib/lobby/game';
	import { toPlan, toSchedule } from '$lib/schedule/plan';
	import SchedulePicker from '$lib/schedule/SchedulePicker.svelte';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import FormDialog from '$lib/ui/FormDialog.svelte';

	let { game, onchange, onclose }: { game: Game; onchange: () => Promise<void>; onclose: () => void } =
		$props();

	const initial = untrack(() => game);
	let plan = $state(toPlan(initial.turn_schedule));
	let pace = $state({ time_zone: initial.time_zone, early_turn: initial.early_turn });

	async function submit(): Promise<void> {
		// The picker may spell the same schedule another way, which would be announced as a change.
		const chosen = toSchedule(plan);
		const turn_schedule = chosen === toSchedule(toPlan(initial.turn_schedule)) ? undefined : chosen;
		await call('lobby.game.update', { game_id: game.game_id, turn_schedule, ...pace });
		await onchange();
	}
</script>

<FormDialog title={t('pace')} confirm={common('save')} {submit} {onclose}>
	<p class="muted small">{t('pace.text')}</p>
	<SchedulePicker bind:plan bind:zone={pace.time_zone} />
	<Checkbox label={setup('form.earlyTurn')} bind:checked={pace.early_turn} />
</FormDialog>
