<script lang="ts">
	import { goto } from '$app/navigation';
	import { call } from '$lib/api/transport';
	import { t } from '$lib/i18n/overview';
	import { t as record } from '$lib/i18n/record';
	import { isUnderWay, type Game } from '$lib/lobby/game';
	import GameForm from '$lib/lobby/GameForm.svelte';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import Button from '$lib/ui/Button.svelte';
	import ConfirmButton from '$lib/ui/ConfirmButton.svelte';
	import Section from '$lib/ui/Section.svelte';
	import Announce from './Announce.svelte';
	import ChangePace from './ChangePace.svelte';
	import ExtendDeadline from './ExtendDeadline.svelte';
	import HandOver from './HandOver.svelte';
	import { activeMembers, type Roster } from './roster';

	let { game, roster, onchange }: { game: Game; roster: Roster; onchange: () => Promise<void> } = $props();

	let dialog = $state<'edit' | 'extend' | 'pace' | 'announce' | 'handOver'>();

	const heirs = $derived(activeMembers(roster).filter((member) => !member.is_owner));
	const leaving = $derived(
		isUnderWay(game) ? (game.member_count > 1 ? 'leave.underWay' : 'leave.last') : 'leave.unstarted'
	);

	const marksRecord = $derived(
		leaving === 'leave.underWay' && game.visibility !== 'private' && !game.my_race?.eliminated
	);

	function onclose(): void {
		dialog = undefined;
	}

	async function act(action: 'pause' | 'resume' | 'cancel'): Promise<void> {
		await call(`lobby.game.${action}`, { game_id: game.game_id });
		await onchange();
	}

	async function leave(): Promise<void> {
		await call('lobby.membership.leave', { game_id: game.game_id });
		await goto('/lobby');
	}
</script>

<Section title={t(game.is_owner ? 'manage' : 'mySeat')}>
	<div class="stack">
		{#if game.is_owner}
			{#if game.actions.includes('resume')}
				<ActionButton variant="primary" icon="play" run={() => act('resume')}>{t('resume')}</ActionButton>
			{:else if game.actions.includes('pause')}
				<ActionButton icon="pause" run={() => act('pause')}>{t('pause')}</ActionButton>
			{/if}
			{#if game.next_turn_at}<Button icon="clock" onclick={() => (dialog = 'extend')}>
					{t('extend')}
				</Button>{/if}
			{#if isUnderWay(game)}<Button icon="clock" onclick={() => (dialog = 'pace')}>{t('pace')}</Button>{/if}
			{#if game.member_count > 1}<Button icon="broadcast" onclick={() => (dialog = 'announce')}>
					{t('announce')}
				</Button>{/if}
			<Button icon="edit" onclick={() => (dialog = 'edit')}>{t('edit')}</Button>
			{#if heirs.length > 0}<Button icon="key" onclick={() => (dialog = 'handOver')}>
					{t('handOver')}
				</Button>{/if}
		{/if}
		{#if game.my_race}
			<ConfirmButton
				variant="ghost"
				icon="signOut"
				question={t('leave.question')}
				consequence={marksRecord ? `${t(leaving)} ${record('leaving')}` : t(leaving)}
				confirm={t('leave')}
				run={leave}
			>
				{t('leave')}
			</ConfirmButton>
		{/if}
		{#if game.actions.includes('cancel')}
			<ConfirmButton
				variant="danger"
				question={t('cancel.question')}
				consequence={t('cancel.consequence')}
				confirm={t('cancel')}
				run={() => act('cancel')}
			>
				{t('cancel')}
			</ConfirmButton>
		{/if}
	</div>
</Section>

{#if dialog === 'edit'}
	<GameForm {game} onsaved={onchange} {onclose} />
{:else if dialog === 'extend'}
	<ExtendDeadline {game} {onchange} {onclose} />
{:else if dialog === 'pace'}
	<ChangePace {game} {onchange} {onclose} />
{:else if dialog === 'handOver'}
	<HandOver {heirs} {onchange} {onclose} />
{:else if dialog === 'announce'}
	<Announce gameId={game.game_id} {onclose} />
{/if}

<style>
	div {
		gap: var(--space-2);
	}
</style>
