<!-- @component A line for each open vote that the player has not declined. -->
<script lang="ts">
	import { t } from '$lib/i18n/votes';
	import { Live } from '$lib/stream/live.svelte';
	import { loadAgenda, motionText, openVotes, tallyText, type Agenda } from '$lib/votes/agenda';
	import Ballot from '$lib/votes/Ballot.svelte';
	import Banner from './Banner.svelte';

	let { gameId }: { gameId: string } = $props();

	// While no vote is open, a turn or a Ready costs no request.
	const data: Live<Agenda> = new Live(
		() => loadAgenda(gameId),
		({ type, payload }) =>
			payload.game_id === gameId && (type === 'game.vote.opened' || !!data.value?.items.length)
	);
	const agenda = $derived(data.value);
</script>

{#if agenda?.may_vote}
	{#each openVotes(agenda).filter((vote) => vote.my_yes !== false) as vote (vote.vote_id)}
		<div role="group" aria-label={t(`name.${vote.motion}`)}>
			<Banner text="{motionText('open', vote.motion, agenda)} {tallyText(vote)}.">
				<Ballot {gameId} {agenda} {vote} onchange={data.reload} />
			</Banner>
		</div>
	{/each}
{/if}
