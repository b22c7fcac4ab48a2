<script lang="ts">
	import { call, callAll } from '$lib/api/transport';
	import { t } from '$lib/i18n/lobby';
	import { Live } from '$lib/stream/live.svelte';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import Button from '$lib/ui/Button.svelte';
	import FormDialog from '$lib/ui/FormDialog.svelte';
	import Section from '$lib/ui/Section.svelte';
	import { concernsGames, type Invite } from './game';
	import GameRow from './GameRow.svelte';
	import InviteTerms from './InviteTerms.svelte';
	import { invitedBy, join } from './join';
	import { lastRaceName } from './race-name';

	const invites = new Live(() => callAll('lobby.my.invites', { status: 'pending' }), concernsGames);

	let accepting = $state.raw<Invite>();
	let raceName = $state('');

	function accept(invite: Invite): void {
		raceName = lastRaceName().read() ?? '';
		accepting = invite;
	}

	async function decline({ invite_id }: Invite): Promise<void> {
		await call('lobby.invite.decline', { invite_id });
		await invites.reload();
	}
</script>

{#if invites.value?.length}
	<Section title={t('invitations')}>
		<ul class="plain-list">
			{#each invites.value as invite (invite.invite_id)}
				<GameRow game={invite} linked={false} detail={invitedBy(invite)}>
					<Button small variant="primary" onclick={() => accept(invite)}>{t('invite.accept')}</Button>
					<ActionButton small variant="ghost" run={() => decline(invite)}>{t('invite.decline')}</ActionButton>
				</GameRow>
			{/each}
		</ul>
	</Section>
{/if}

{#if accepting}
	{@const invite = accepting}
	<FormDialog
		title={invite.game_name}
		confirm={t('invite.join')}
		submit={() => join(invite, raceName)}
		onclose={() => (accepting = undefined)}
	>
		<InviteTerms {invite} bind:raceName />
	</FormDialog>
{/if}
