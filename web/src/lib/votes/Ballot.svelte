<!-- @component The buttons by which a player answers an open vote, or changes their answer. -->
<script lang="ts">
	import { call } from '$lib/api/transport';
	import { t } from '$lib/i18n/votes';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import ConfirmButton from '$lib/ui/ConfirmButton.svelte';
	import { motionText, type Agenda, type Vote } from './agenda';

	interface Props {
		gameId: string;
		agenda: Agenda;
		vote: Vote;
		onchange: () => Promise<unknown>;
	}

	let { gameId, agenda, vote, onchange }: Props = $props();

	// Enough agree since a player has gone, but only a ballot decides.
	const needsConfirming = $derived(vote.my_yes && vote.for.length >= vote.needed);
	const yes = $derived(t(needsConfirming ? 'confirm' : 'agree'));

	async function cast(yes: boolean): Promise<void> {
		const { motion, vote_id } = vote;
		await call('lobby.vote.cast', { game_id: gameId, motion, vote_id, yes }).finally(onchange);
	}
</script>

{#if !vote.my_yes || needsConfirming}
	{#if vote.motion === 'draw'}
		<ConfirmButton
			small
			variant="primary"
			question={motionText('open', 'draw', agenda)}
			consequence={motionText('effect', 'draw', agenda)}
			confirm={t('agree.draw')}
			run={() => cast(true)}
		>
			{yes}
		</ConfirmButton>
	{:else}
		<ActionButton small variant="primary" run={() => cast(true)}>{yes}</ActionButton>
	{/if}
{/if}
{#if vote.my_yes !== false}
	<ActionButton small run={() => cast(false)}>{t(vote.my_yes ? 'withdraw' : 'decline')}</ActionButton>
{/if}
