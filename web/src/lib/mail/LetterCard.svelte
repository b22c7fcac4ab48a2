<script lang="ts">
	import { formatDateTime } from '$lib/i18n/format';
	import { t } from '$lib/i18n/mail';
	import FlagButton from '$lib/moderation/FlagButton.svelte';
	import Badge from '$lib/ui/Badge.svelte';
	import Button from '$lib/ui/Button.svelte';
	import ConfirmButton from '$lib/ui/ConfirmButton.svelte';
	import { getColorOf } from './colors';
	import type { Letter } from './conversations';
	import LinkedText from './LinkedText.svelte';

	let { letter, author, ondelete }: { letter: Letter; author: string; ondelete: () => Promise<void> } =
		$props();

	const colorOf = getColorOf();
	let showOriginal = $state(false);

	const translated = $derived(!!letter.translated_body && !showOriginal);
	const subject = $derived((translated && letter.translated_subject) || letter.subject);
	const lang = $derived(translated || letter.body_lang === 'und' ? undefined : letter.body_lang);
</script>

<li class:outgoing={letter.outgoing}>
	<div class="row">
		<strong style:color={letter.kind === 'personal' ? colorOf(author) : undefined}>
			<bdi>{author}</bdi>
		</strong>
		<time class="muted" datetime={letter.created_at}>{formatDateTime(letter.created_at)}</time>
		{#if letter.broadcast_scope !== 'single'}<Badge icon="broadcast">{t('toAll')}</Badge>{/if}
		{#if !letter.outgoing && letter.read_at}
			<span class="tools">
				{#if letter.sender_kind === 'player'}<FlagButton
						at={{ message_id: letter.message_id }}
						{author}
					/>{/if}
				<ConfirmButton
					variant="ghost"
					small
					icon="trash"
					label={t('delete')}
					question={t('delete.question')}
					consequence={t('delete.consequence')}
					confirm={t('delete')}
					run={ondelete}
				/>
			</span>
		{/if}
	</div>
	{#if subject}<p class="subject" dir="auto" {lang}>{subject}</p>{/if}
	<p class="body" dir="auto" {lang}>
		<LinkedText text={(translated && letter.translated_body) || letter.body} />
	</p>
	{#if letter.translated_body}
		<div class="row muted">
			{t(translated ? 'machineTranslated' : 'original')}
			<Button small onclick={() => (showOriginal = !showOriginal)}>
				{t(translated ? 'showOriginal' : 'showTranslation')}
			</Button>
		</div>
	{/if}
</li>

<style>
	li {
		position: relative;
		display: grid;
		gap: var(--space-1);
		align-self: start;
		max-width: min(38rem, 94%);
		padding: var(--space-2) var(--space-4) var(--space-3);
		border: 1px solid var(--color-border);
		border-radius: var(--radius-lg) var(--radius-lg) var(--radius-lg) 4px;
		background: var(--color-surface-raised);
		overflow-wrap: anywhere;
	}

	.outgoing {
		align-self: end;
		border-radius: var(--radius-lg) var(--radius-lg) 4px;
		background: color-mix(in srgb, var(--color-info) 12%, var(--color-surface));
	}

	li:not(.outgoing) .row:first-child {
		padding-right: calc(2 * var(--control-height-sm));
	}

	.row {
		row-gap: 0;
		min-height: var(--control-height-sm);
		font-size: var(--text-xs);
	}

	strong {
		font: 600 var(--text-sm) var(--font-display);
	}

	.tools {
		position: absolute;
		display: flex;
		top: var(--space-2);
		right: var(--space-1);
		font-size: var(--text-md);
	}

	.subject {
		font-weight: 600;
	}

	.body {
		white-space: pre-wrap;
	}
</style>
