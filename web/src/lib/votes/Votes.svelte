<!-- @component A game's open votes, and those that the player could call. -->
<script lang="ts">
	import { call } from '$lib/api/transport';
	import { formatDateTime } from '$lib/i18n/format';
	import { t } from '$lib/i18n/votes';
	import { Live } from '$lib/stream/live.svelte';
	import { joined } from '$lib/text/direction';
	import Badge from '$lib/ui/Badge.svelte';
	import Button from '$lib/ui/Button.svelte';
	import FormDialog from '$lib/ui/FormDialog.svelte';
	import Section from '$lib/ui/Section.svelte';
	import { loadAgenda, motionText, openVotes, tallyText, type Motion } from './agenda';
	import Ballot from './Ballot.svelte';

	let { gameId }: { gameId: string } = $props();

	const icons = { pause: 'pause', resume: 'play', extend: 'clock', draw: 'flag' } as const;

	const data = new Live(
		() => loadAgenda(gameId),
		({ type, payload }) => payload.game_id === gameId && !type.startsWith('diplomail.')
	);
	const agenda = $derived(data.value);
	const votes = $derived(openVotes(agenda));
	const hasLapsed = $derived(votes.length < (agenda?.items.length ?? 0));
	let proposing = $state<Motion>();

	$effect(() => {
		if (hasLapsed) void data.reload();
	});

	async function propose(motion: Motion): Promise<void> {
		await call('lobby.vote.cast', { game_id: gameId, motion, yes: true }).finally(data.reload);
	}
</script>

{#if agenda && votes.length + agenda.motions.length > 0}
	<Section title={t('votes')}>
		{#each votes as vote (vote.vote_id)}
			<div class="vote" role="group" aria-label={t(`name.${vote.motion}`)}>
				<div class="row">
					<strong>{motionText('open', vote.motion, agenda)}</strong>
					<Badge tone="info">{tallyText(vote)}</Badge>
				</div>
				<div class="muted small">
					<p>{t('for', { races: joined(vote.for, ', ') })}</p>
					{#if vote.against.length > 0}<p>{t('against', { races: joined(vote.against, ', ') })}</p>{/if}
					<p>
						{t(vote.motion === 'extend' ? 'closes.withTurn' : 'closes', {
							time: formatDateTime(vote.closes_at)
						})}
					</p>
				</div>
				{#if agenda.may_vote}
					<div class="row"><Ballot {gameId} {agenda} {vote} onchange={data.reload} /></div>
				{/if}
			</div>
		{:else}
			<p class="muted small">{t('about')}</p>
		{/each}
		{#if agenda.motions.length > 0}
			<div class="row">
				{#each agenda.motions as motion (motion)}
					<Button small icon={icons[motion]} onclick={() => (proposing = motion)}>
						{t(`propose.${motion}`)}
					</Button>
				{/each}
			</div>
		{/if}
	</Section>
{/if}

{#if agenda && proposing}
	{@const motion = proposing}
	<FormDialog
		title={t(`propose.${motion}`)}
		confirm={t('propose')}
		submit={() => propose(motion)}
		onclose={() => (proposing = undefined)}
	>
		<p class="muted">{motionText('effect', motion, agenda)}</p>
	</FormDialog>
{/if}

<style>
	.vote {
		display: grid;
		gap: var(--space-2);
		padding: var(--space-3) var(--space-4);
		border: 1px solid color-mix(in srgb, var(--color-info) 30%, transparent);
		border-radius: var(--radius-md);
		background: color-mix(in srgb, var(--color-info) 9%, var(--color-surface));
		overflow-wrap: anywhere;
	}
</style>
