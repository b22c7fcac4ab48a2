<script lang="ts">
	import { call, callAll } from '$lib/api/transport';
	import { formatDateTime } from '$lib/i18n/format';
	import { t } from '$lib/i18n/overview';
	import { t as setup } from '$lib/i18n/setup';
	import { concernsGames, type Invite } from '$lib/lobby/game';
	import { Introduction } from '$lib/lobby/introduction.svelte';
	import NameField from '$lib/lobby/NameField.svelte';
	import { Live } from '$lib/stream/live.svelte';
	import { joined } from '$lib/text/direction';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import Button from '$lib/ui/Button.svelte';
	import FormDialog from '$lib/ui/FormDialog.svelte';
	import Loaded from '$lib/ui/Loaded.svelte';
	import NumberField from '$lib/ui/NumberField.svelte';
	import Section from '$lib/ui/Section.svelte';
	import SelectField from '$lib/ui/SelectField.svelte';
	import TextField from '$lib/ui/TextField.svelte';
	import InviteLink from './InviteLink.svelte';
	import type { Seat } from './roster';

	/** `freeSeats` are the races that a newcomer may take over; there are none before the start, when `room` counts. */
	let { gameId, freeSeats, room }: { gameId: string; freeSeats: Seat[]; room: number } = $props();

	const invites = new Live(
		() => callAll('lobby.invite.list', { game_id: gameId, status: 'pending' }),
		concernsGames
	);

	const me = new Introduction();
	let chosenSeat = $state<number>();
	let asking = $state<'handle' | 'name'>();
	let uses = $derived(Math.max(1, room));
	let userName = $state('');

	const seat = $derived(
		(
			freeSeats.find(({ seat }) => seat === chosenSeat) ??
			freeSeats.find(({ vacant }) => vacant) ??
			freeSeats.at(0)
		)?.seat
	);

	async function issue(invited_user_name?: string): Promise<void> {
		const max_uses = seat === undefined && !invited_user_name ? uses : 1;
		await me.save();
		await call('lobby.invite.create', { game_id: gameId, seat, invited_user_name, max_uses });
		userName = '';
		await invites.reload();
	}

	async function issueLink(): Promise<void> {
		if (me.isNeeded) asking = 'name';
		else await issue();
	}

	function terms({ invited_user_name, race_name, expires_at, uses, max_uses }: Invite): string {
		const until = t('invite.until', { time: formatDateTime(expires_at) });
		return joined([
			invited_user_name,
			race_name,
			max_uses > 1 && t('invite.uses', { uses, all: max_uses }),
			until
		]);
	}
</script>

<Section title={t('invites')}>
	<p class="muted small">{t(seat === undefined ? 'invites.text' : 'invites.seatText')}</p>
	{#if seat !== undefined}
		<SelectField
			label={t('invites.seat')}
			options={freeSeats.map((free) => ({ value: free.seat, label: free.race_name }))}
			bind:value={() => seat, (value) => (chosenSeat = value)}
		/>
	{/if}
	<Loaded data={invites} rows={1}>
		{#snippet children(items)}
			{#each items as invite (invite.invite_id)}
				<div class="invite">
					{#if invite.code && !invite.invited_user_id}<InviteLink code={invite.code} />{/if}
					<div class="row">
						<span class="muted small">{terms(invite)}</span>
						<ActionButton
							variant="ghost"
							small
							run={() => call('lobby.invite.revoke', { invite_id: invite.invite_id }).then(invites.reload)}
						>
							{t('invite.revoke')}
						</ActionButton>
					</div>
				</div>
			{/each}
		{/snippet}
	</Loaded>
	{#if seat === undefined && room > 1}
		<NumberField label={t('link.seats')} whole required min={1} max={room} bind:value={uses} />
	{/if}
	<div class="row">
		<ActionButton icon="link" disabled={!uses} run={issueLink}>{t('link.create')}</ActionButton>
		<Button variant="ghost" icon="user" onclick={() => (asking = 'handle')}>{t('byHandle')}</Button>
	</div>
</Section>

{#if asking === 'name'}
	<FormDialog
		title={setup('yourName.title')}
		confirm={t('link.create')}
		submit={() => issue()}
		onclose={() => (asking = undefined)}
	>
		<NameField {me} />
	</FormDialog>
{:else if asking === 'handle'}
	<FormDialog
		title={t('byHandle')}
		confirm={t('byHandle.confirm')}
		submit={() => issue(userName.trim())}
		onclose={() => (asking = undefined)}
	>
		<TextField
			label={t('handle')}
			hint={t('handle.hint')}
			required
			pattern=".*\S.*"
			spellcheck={false}
			autocapitalize="none"
			bind:value={userName}
		/>
		<NameField {me} />
	</FormDialog>
{/if}

<style>
	.invite {
		display: grid;
		gap: var(--space-1);
	}

	.invite .row {
		flex-wrap: nowrap;
		justify-content: space-between;
	}
</style>
