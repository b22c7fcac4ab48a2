<script lang="ts">
	import { call } from '$lib/api/transport';
	import { t } from '$lib/i18n/setup';
	import ConfirmButton from '$lib/ui/ConfirmButton.svelte';

	interface Props {
		game: { game_id: string; game_name: string };
		small?: boolean;
		onerased: () => Promise<void>;
	}

	let { game, small = false, onerased }: Props = $props();

	async function erase(): Promise<void> {
		await call('lobby.game.erase', { game_id: game.game_id });
		await onerased();
	}
</script>

<ConfirmButton
	{small}
	variant="danger"
	icon="trash"
	question={t('erase.question')}
	consequence={t('erase.consequence', { game: game.game_name })}
	confirm={t('erase')}
	run={erase}
>
	{t('erase')}
</ConfirmButton>
