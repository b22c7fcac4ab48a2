<script lang="ts">
	import { t as lobby } from '$lib/i18n/lobby';
	import { t } from '$lib/i18n/overview';
	import { isUnstarted, type Game } from '$lib/lobby/game';
	import { summary } from '$lib/record/summary';
	import { session } from '$lib/session/session.svelte';
	import FlagButton from '$lib/moderation/FlagButton.svelte';
	import Badge from '$lib/ui/Badge.svelte';
	import Icon from '$lib/ui/Icon.svelte';
	import ListRow from '$lib/ui/ListRow.svelte';
	import Section from '$lib/ui/Section.svelte';
	import Sigil from '$lib/ui/Sigil.svelte';
	import RemoveMember from './RemoveMember.svelte';
	import { activeMembers, playerName, type Roster } from './roster';
	import WriteToMember from './WriteToMember.svelte';

	let { game, roster, onchange }: { game: Game; roster: Roster; onchange: () => Promise<void> } = $props();
</script>

<Section title={lobby('fact.players')}>
	{#snippet aside()}
		<span class="muted small">{lobby('seats', { taken: game.member_count, all: game.max_players })}</span>
	{/snippet}
	<ul class="plain-list">
		{#each activeMembers(roster) as member (member.user_id)}
			{@const record = summary(member.record, game.visibility !== 'private')}
			<ListRow title={member.race_name} detail={playerName(member)} note={record}>
				{#snippet picture()}<Sigil name={member.race_name} />{/snippet}
				{#if member.user_id === session.userId}
					<Badge tone="info">{t('you')}</Badge>
				{:else if member.is_owner}
					<Badge>{t('owner')}</Badge>
				{:else if game.is_owner && isUnstarted(game)}
					<WriteToMember gameId={game.game_id} {member} />
					<RemoveMember {member} {onchange} />
				{/if}
				{#if member.user_id !== session.userId}
					<FlagButton at={{ game_id: game.game_id, user_id: member.user_id }} author={member.race_name} />
				{/if}
			</ListRow>
		{/each}
		{#if game.bots > 0}
			<ListRow title={lobby('bots', { count: game.bots })} detail={t('botsJoin')}>
				{#snippet picture()}<Icon name="bot" size={26} />{/snippet}
			</ListRow>
		{/if}
	</ul>
	{#if game.member_count === 0}<p class="muted small">{t('nobodyYet')}</p>
	{:else if roster.items.length === 0}<p class="muted small">{t('membersOnly')}</p>{/if}
</Section>
