<!-- @component What an invite offers, and the race under which to accept it. -->
<script lang="ts">
	import { formatDateTime } from '$lib/i18n/format';
	import { t as lobby } from '$lib/i18n/lobby';
	import { t } from '$lib/i18n/setup';
	import { describeSchedule } from '$lib/schedule/describe';
	import Facts from '$lib/ui/Facts.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import { galaxyFacts } from './facts';
	import { playerCount, type Invite } from './game';
	import type { Introduction } from './introduction.svelte';
	import NameField from './NameField.svelte';
	import RaceNameField from './RaceNameField.svelte';

	let {
		invite,
		me,
		raceName = $bindable()
	}: { invite: Invite; me: Introduction; raceName: string } = $props();
</script>

{#if invite.game}
	{#if invite.game.description}<p class="muted" dir="auto">{invite.game.description}</p>{/if}
	<Facts
		facts={[
			[t('fact.schedule'), describeSchedule(invite.game.turn_schedule, invite.game.time_zone)],
			[lobby('fact.players'), playerCount(invite.game)],
			...galaxyFacts(invite.game),
			[t('invite.expires'), formatDateTime(invite.expires_at)]
		]}
	/>
	{#if invite.game.open_archive}<p class="muted small">{t('openArchive')}</p>{/if}
{/if}
<NameField {me} />
{#if invite.race_name}
	<Notice>{t('invite.takeOver', { race: invite.race_name })}</Notice>
{:else}
	<RaceNameField bind:value={raceName} />
{/if}

<style>
	p {
		overflow-wrap: anywhere;
	}
</style>
