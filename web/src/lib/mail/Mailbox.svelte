<script lang="ts">
	import { call, callAll } from '$lib/api/transport';
	import { t } from '$lib/i18n/mail';
	import { changesMutes } from '$lib/moderation/encounter';
	import { Live } from '$lib/stream/live.svelte';
	import Button from '$lib/ui/Button.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import Loaded from '$lib/ui/Loaded.svelte';
	import Composer from './Composer.svelte';
	import ConversationList from './ConversationList.svelte';
	import { conversationsOf, isUnread, type Letter } from './conversations';
	import Correspondent from './Correspondent.svelte';
	import Thread from './Thread.svelte';
	import { titleOf } from './title';
	import { unread } from './unread.svelte';

	let { gameId, myRace, races }: { gameId: string; myRace: string; races: string[] } = $props();

	const composing = 'new';

	const mail = new Live(
		async () => {
			const game = { game_id: gameId };
			return conversationsOf(
				...(await Promise.all([callAll('diplomail.inbox', game), callAll('diplomail.sent', game)]))
			);
		},
		(event) =>
			changesMutes(event) || (event.type.startsWith('diplomail.') && event.payload.game_id === gameId)
	);

	let selected = $state<string>();
	let visibility = $state<DocumentVisibilityState>();

	const open = $derived(mail.value?.find(({ key }) => key === selected));

	let marking = false;

	$effect(() => {
		const letters = open?.letters.filter(isUnread) ?? [];
		if (letters.length > 0 && visibility === 'visible' && !marking) void markRead(letters);
	});

	async function markRead(letters: Letter[]): Promise<void> {
		// Each mark comes back as an event, which must not start the rest a second time.
		marking = true;
		try {
			for (const { message_id } of letters) await call('diplomail.read', { message_id });
		} catch {
			// They stay unread until the conversation is next opened.
			return;
		} finally {
			marking = false;
		}
		await Promise.all([mail.reload(), unread.reload()]);
	}

	async function ondelete({ message_id }: Letter): Promise<void> {
		await call('diplomail.delete', { message_id });
		await mail.reload();
	}

	async function onsent(key: string): Promise<void> {
		await mail.reload();
		selected = key;
	}
</script>

<svelte:document bind:visibilityState={visibility} />

<div class="mailbox" class:reading={open || selected === composing}>
	<div class="pane list">
		<div class="bar">
			<h2>{t('title')}</h2>
			{#if races.length > 0}<Button small icon="edit" onclick={() => (selected = composing)}>
					{t('compose')}
				</Button>{/if}
		</div>
		<Loaded data={mail}>
			{#snippet children(conversations)}
				{#if conversations.length > 0}
					<ConversationList {conversations} {selected} onselect={(key) => (selected = key)} />
				{:else}
					<EmptyState
						icon="mail"
						title={t('empty')}
						text={t(races.length > 0 ? 'empty.write' : 'empty.nobody')}
					/>
				{/if}
			{/snippet}
		</Loaded>
	</div>

	<div class="pane reader starfield">
		{#if open || selected === composing}
			<div class="bar">
				<span class="back">
					<Button
						variant="ghost"
						small
						icon="back"
						label={t('back')}
						onclick={() => (selected = undefined)}
					/>
				</span>
				{#if open}<Correspondent conversation={open} />{/if}
				<h3>{open ? titleOf(open) : t('compose')}</h3>
			</div>
		{/if}
		{#if open}
			{#key open.key}
				<Thread conversation={open} {myRace} {ondelete} />
				<div class="reply">
					{#if open.kind === 'race' && races.includes(open.race)}
						<Composer {gameId} {races} replyTo={open.race} {onsent} />
					{:else}
						<p class="muted small">{t(open.kind === 'broadcast' ? 'repliesInThreads' : 'noReply')}</p>
					{/if}
				</div>
			{/key}
		{:else if selected === composing}
			<div class="compose"><Composer {gameId} {races} {onsent} /></div>
		{:else}
			<EmptyState icon="broadcast" title={t('idle')} text={t('idle.text')} />
		{/if}
	</div>
</div>

<style>
	.mailbox {
		display: grid;
		grid-template: minmax(0, 1fr) / minmax(0, 1fr);
		height: 100%;
		background: var(--color-surface);
	}

	.pane {
		display: flex;
		flex-direction: column;
	}

	.bar {
		display: flex;
		flex: none;
		align-items: center;
		gap: var(--space-3);
		min-height: 3.75rem;
		padding: var(--space-2) var(--space-4);
		border-bottom: 1px solid var(--color-border);
		background: var(--color-surface);
	}

	h2 {
		flex: 1;
	}

	.reply {
		--gap: var(--space-2);
		padding: var(--space-3) var(--space-4);
		border-top: 1px solid var(--color-border);
		background: var(--color-surface);
	}

	.compose {
		max-width: 44rem;
		padding: var(--space-4);
		overflow-y: auto;
	}

	@container (width < 44rem) {
		.reading .list,
		.mailbox:not(.reading) .reader {
			display: none;
		}
	}

	@container (width >= 44rem) {
		.mailbox {
			grid-template-columns: 21rem minmax(0, 1fr);
		}

		.list {
			border-right: 1px solid var(--color-border);
		}

		.back {
			display: none;
		}
	}
</style>
