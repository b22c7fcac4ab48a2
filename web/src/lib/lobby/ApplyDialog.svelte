<script lang="ts">
	import { call } from '$lib/api/transport';
	import { t } from '$lib/i18n/setup';
	import FormDialog from '$lib/ui/FormDialog.svelte';
	import type { Game } from './game';
	import { Introduction } from './introduction.svelte';
	import NameField from './NameField.svelte';
	import { lastRaceName } from './race-name';
	import RaceNameField from './RaceNameField.svelte';

	let { game, onchange, onclose }: { game: Game; onchange: () => Promise<void>; onclose: () => void } =
		$props();

	const me = new Introduction();
	let raceName = $state(lastRaceName().read() ?? '');

	async function submit(): Promise<void> {
		await me.save();
		await call('lobby.application.submit', { game_id: game.game_id, race_name: raceName });
		lastRaceName().write(raceName);
		await onchange();
	}
</script>

<FormDialog title={t('apply.title', { game: game.game_name })} confirm={t('apply.submit')} {submit} {onclose}>
	<p class="muted small">{t('apply.text')}</p>
	{#if game.open_archive}<p class="muted small">{t('openArchive')}</p>{/if}
	<NameField {me} />
	<RaceNameField bind:value={raceName} />
</FormDialog>
