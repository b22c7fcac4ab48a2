<script lang="ts">
	import { call } from '$lib/api/transport';
	import { formatDateTime, formatSpan } from '$lib/i18n/format';
	import { t } from '$lib/i18n/overview';
	import type { Game } from '$lib/lobby/game';
	import FormDialog from '$lib/ui/FormDialog.svelte';
	import SelectField from '$lib/ui/SelectField.svelte';

	let { game, onchange, onclose }: { game: Game; onchange: () => Promise<void>; onclose: () => void } =
		$props();

	const choices = [15, 60, 360, 720, 1440, 2880, 10_080];
	let minutes = $state(1440);

	const deadline = $derived(
		game.next_turn_at && new Date(Date.parse(game.next_turn_at) + minutes * 60_000).toISOString()
	);

	// Sent as an instant, so that a repeated request does not extend twice.
	async function submit(): Promise<void> {
		await call('lobby.game.extend_deadline', {
			game_id: game.game_id,
			turn: game.current_turn,
			next_turn_at: deadline ?? undefined
		});
		await onchange();
	}
</script>

<FormDialog title={t('extend')} confirm={t('extend.confirm')} {submit} {onclose}>
	<SelectField
		label={t('extend.by')}
		hint={deadline ? t('extend.result', { time: formatDateTime(deadline) }) : undefined}
		options={choices.map((value) => ({ value, label: formatSpan(value) }))}
		bind:value={minutes}
	/>
</FormDialog>
