<script lang="ts">
	import { hasReason } from '$lib/api/error';
	import { t } from '$lib/i18n/auth';
	import { Action } from '$lib/ui/action.svelte';
	import Button from '$lib/ui/Button.svelte';
	import Field from '$lib/ui/Field.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import { confirmCode, normalizeCode } from './email';
	import { codeInput } from './inputs';
	import type { Pending } from './pending';

	interface Props {
		pending: Pending;
		noMail: boolean;
		mailboxUrl?: string;
		send: () => Promise<void>;
		/** With the refusal, if no code can mend it. */
		onback: (refusal?: unknown) => void;
	}

	let { pending, noMail, mailboxUrl, send, onback }: Props = $props();

	const confirming = new Action();
	const resending = new Action();
	let typed = $state('');
	let malformed = $state(false);
	let resent = $state(false);
	let input: HTMLInputElement | undefined = $state();

	const busy = $derived(confirming.pending || resending.pending);

	$effect(() => input?.focus());

	async function onsubmit(event: SubmitEvent): Promise<void> {
		event.preventDefault();
		const code = normalizeCode(typed);
		malformed = !code;
		resent = false;
		resending.error = undefined;
		if (code && (await confirming.run(() => confirmCode(pending, code)))) return;
		if (hasReason(confirming.error, 'code_expired', 'sign_on_lapsed')) onback(confirming.error);
		else input?.select();
	}

	async function resend(): Promise<void> {
		resent = malformed = false;
		confirming.error = undefined;
		resent = await resending.run(send);
		typed = '';
		input?.focus();
	}
</script>

<p class="muted sent">{t(noMail ? 'code.kept' : 'code.sent', { email: pending.email })}</p>
{#if mailboxUrl && !noMail}
	<Notice>
		{t('code.localInbox')}
		<a href={mailboxUrl} target="_blank" rel="noreferrer">{t('code.openInbox')}</a>
	</Notice>
{/if}
<form class="stack" {onsubmit}>
	<Field
		label={t('code.label')}
		error={malformed ? t('code.malformed') : (confirming.message ?? resending.message)}
	>
		{#snippet children(control)}
			<input {...control} {...codeInput} placeholder="······" bind:value={typed} bind:this={input} />
		{/snippet}
	</Field>
	{#if resent}<Notice tone="success">{t('code.resent')}</Notice>{/if}
	<Button type="submit" variant="primary" disabled={!typed.trim() || busy} pending={confirming.pending}>
		{t('code.submit')}
	</Button>
</form>
<div class="row">
	<Button variant="ghost" small disabled={busy} pending={resending.pending} onclick={resend}>
		{t('code.resend')}
	</Button>
	<Button variant="ghost" small disabled={busy} onclick={() => onback()}>
		{t('code.changeEmail')}
	</Button>
</div>

<style>
	.sent {
		overflow-wrap: anywhere;
	}

	input {
		font: 600 1.75rem var(--font-display);
		letter-spacing: 0.35em;
		text-align: center;
	}

	.row {
		justify-content: center;
	}
</style>
