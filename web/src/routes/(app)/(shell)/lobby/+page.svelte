<script lang="ts">
	import { goto } from '$app/navigation';
	import { t } from '$lib/i18n/lobby';
	import FormerSeats from '$lib/lobby/FormerSeats.svelte';
	import type { Game } from '$lib/lobby/game';
	import Invitations from '$lib/lobby/Invitations.svelte';
	import MyGames from '$lib/lobby/MyGames.svelte';
	import OpenGames from '$lib/lobby/OpenGames.svelte';
	import PastGames from '$lib/lobby/PastGames.svelte';
	import { startPractice } from '$lib/lobby/practice';
	import PublicGames from '$lib/lobby/PublicGames.svelte';
	import { unread } from '$lib/mail/unread.svelte';
	import { session } from '$lib/session/session.svelte';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import Badge from '$lib/ui/Badge.svelte';
	import Button from '$lib/ui/Button.svelte';
	import Columns from '$lib/ui/Columns.svelte';
	import Hero from '$lib/ui/Hero.svelte';
	import OnDemand from '$lib/ui/OnDemand.svelte';
	import Section from '$lib/ui/Section.svelte';
	import Title from '$lib/ui/Title.svelte';

	let dialog = $state<'practice' | 'private' | 'listed'>();
	const onclose = (): void => (dialog = undefined);

	const name = $derived(session.account?.display_name);
	const mailHref = $derived(
		unread.games.length === 1 ? `/games/${unread.games[0].game_id}/mail` : '/notifications'
	);
</script>

<Title text={t('title')} />

<Hero seed="galaxy" hue={18} ringed>
	<h1>{name ? t('greeting.named', { name }) : t('greeting')}</h1>
	<div class="row">
		<ActionButton variant="primary" icon="bot" run={() => startPractice()}>{t('practice')}</ActionButton>
		<Button icon="edit" onclick={() => (dialog = 'practice')}>{t('practice.setUp')}</Button>
		<Button icon="plus" onclick={() => (dialog = 'private')}>{t('newGame')}</Button>
		{#if unread.total > 0}
			<a href={mailHref}>
				<Badge tone="info" icon="mail">{t('lettersInAll', { count: unread.total })}</Badge>
			</a>
		{/if}
	</div>
</Hero>

<Invitations />
<MyGames />

<Columns>
	<OpenGames onlist={() => (dialog = 'listed')} />
	<PublicGames />
	<PastGames />
	<FormerSeats />
	{#snippet side()}
		<Section title={t('archive')}>
			<p class="muted small">{t('archive.text')}</p>
			<Button icon="file" href="/old-report">{t('archive.open')}</Button>
			<Button icon="play" href="/replay">{t('archive.replay')}</Button>
		</Section>
	{/snippet}
</Columns>

{#if dialog === 'practice'}
	<OnDemand load={() => import('$lib/lobby/PracticeForm.svelte')} props={{ onclose }} />
{:else if dialog}
	<OnDemand
		load={() => import('$lib/lobby/GameForm.svelte')}
		props={{
			toList: dialog === 'listed',
			onsaved: ({ game_id }: Game) => goto(`/games/${game_id}`),
			onclose
		}}
	/>
{/if}
