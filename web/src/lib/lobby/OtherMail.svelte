<!-- @component Unread mail of games that have no tile: the player has lost their seat, or the game is over. -->
<script lang="ts">
	import { t } from '$lib/i18n/lobby';
	import { unread } from '$lib/mail/unread.svelte';
	import Button from '$lib/ui/Button.svelte';
	import Section from '$lib/ui/Section.svelte';
	import type { Game } from './game';
	import GameRow from './GameRow.svelte';

	let { tiled }: { tiled: Game[] } = $props();

	const games = $derived(
		unread.games.filter(({ game_id }) => !tiled.some((game) => game.game_id === game_id))
	);
</script>

{#if games.length > 0}
	<Section title={t('otherMail')}>
		<ul class="plain-list">
			{#each games as game (game.game_id)}
				<GameRow {game} linked={false} detail={t('lettersInAll', { count: game.unread })}>
					<Button small icon="mail" href="/games/{game.game_id}/mail">{t('otherMail.read')}</Button>
				</GameRow>
			{/each}
		</ul>
	</Section>
{/if}
