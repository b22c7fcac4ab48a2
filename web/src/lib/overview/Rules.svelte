<script lang="ts">
	import { t as lobby } from '$lib/i18n/lobby';
	import { t } from '$lib/i18n/overview';
	import { t as setup } from '$lib/i18n/setup';
	import { galaxyFacts, listingFacts } from '$lib/lobby/facts';
	import { playerCount, type Game } from '$lib/lobby/game';
	import FlagButton from '$lib/moderation/FlagButton.svelte';
	import { describeSchedule } from '$lib/schedule/describe';
	import Facts from '$lib/ui/Facts.svelte';
	import Section from '$lib/ui/Section.svelte';

	let { game }: { game: Game } = $props();
</script>

<Section title={t('rules')}>
	{#snippet aside()}{#if !game.is_owner}<FlagButton at={{ game_id: game.game_id }} />{/if}{/snippet}
	<Facts
		facts={[
			[setup('fact.schedule'), describeSchedule(game.turn_schedule, game.time_zone)],
			[t('earlyTurn'), t(game.early_turn ? 'earlyTurn.on' : 'earlyTurn.off')],
			[lobby('fact.players'), playerCount(game)],
			[setup('fact.lastTurn'), game.last_turn ? String(game.last_turn) : setup('form.noLimit')],
			[setup('fact.botAfter'), game.bot_after_misses ? String(game.bot_after_misses) : setup('never')],
			...galaxyFacts(game),
			[t('access'), t(`access.${game.visibility}`)],
			...listingFacts(game)
		]}
	/>
	{#if game.open_archive}<p class="muted small">{setup('openArchive')}</p>{/if}
</Section>
