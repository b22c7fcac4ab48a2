<script lang="ts">
	import { call, callAll } from '$lib/api/transport';
	import { t } from '$lib/i18n/lobby';
	import { changesMutes } from '$lib/moderation/encounter';
	import FlagButton from '$lib/moderation/FlagButton.svelte';
	import { Live } from '$lib/stream/live.svelte';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import Button from '$lib/ui/Button.svelte';
	import OnDemand from '$lib/ui/OnDemand.svelte';
	import Section from '$lib/ui/Section.svelte';
	import { concernsGames, invitedBy, type Invite } from './game';
	import GameRow from './GameRow.svelte';

	const invites = new Live(
		() => callAll('lobby.my.invites', { status: 'pending' }),
		(event) => concernsGames(event) || changesMutes(event)
	);

	let accepting = $state.raw<Invite>();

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
					<Button small variant="primary" onclick={() => (accepting = invite)}>{t('invite.accept')}</Button>
					<ActionButton small variant="ghost" run={() => decline(invite)}>{t('invite.decline')}</ActionButton>
					<FlagButton
						at={{ invite_id: invite.invite_id }}
						author={invite.inviter_display_name || invite.inviter_user_name}
					/>
				</GameRow>
			{/each}
		</ul>
	</Section>
{/if}

{#if accepting}
	<OnDemand
		load={() => import('./InviteDialog.svelte')}
		props={{ invite: accepting, onclose: () => (accepting = undefined) }}
	/>
{/if}
