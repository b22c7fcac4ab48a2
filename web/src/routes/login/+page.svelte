<script lang="ts">
	import { untrack, type Component } from 'svelte';
	import { goto } from '$app/navigation';
	import { page } from '$app/state';
	import { runtimeConfig } from '$lib/api/config';
	import { errorText, hasReason } from '$lib/api/error';
	import AddressStep from '$lib/auth/AddressStep.svelte';
	import { pruneAttempts } from '$lib/auth/attempts';
	import CodeStep from '$lib/auth/CodeStep.svelte';
	import { sendCode } from '$lib/auth/email';
	import { keepsMailToItself } from '$lib/auth/inbox';
	import { forgetPending, loadPending, savePending, type Pending } from '$lib/auth/pending';
	import SingleSignOn from '$lib/auth/SingleSignOn.svelte';
	import { whySignedOut } from '$lib/auth/standing';
	import Unsupported from '$lib/auth/Unsupported.svelte';
	import { t } from '$lib/i18n/auth';
	import { returnPath } from '$lib/session/return-path';
	import { session } from '$lib/session/session.svelte';
	import { Live } from '$lib/stream/live.svelte';
	import Button from '$lib/ui/Button.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import Scene from '$lib/ui/Scene.svelte';
	import Skeleton from '$lib/ui/Skeleton.svelte';

	const config = new Live(runtimeConfig);
	let email = $state('');
	let pending = $state.raw<Pending>();
	let restored = $state(false);
	let setback = $state.raw<unknown>();
	let learntWhy = $state(false);
	let readsInbox = $state(false);
	let Welcome = $state.raw<Component>();

	const returnTo = $derived(returnPath(page.url.searchParams.get('from')));
	const reason = $derived(page.url.searchParams.get('reason') ?? session.ending?.reason);
	const turnedAway = $derived(session.ending?.reason === 'expired' ? session.ending : undefined);
	const expired = $derived(reason === 'expired' && (learntWhy || !turnedAway));
	const linking = $derived(!!pending?.linkTicket);
	const noMail = $derived(keepsMailToItself(config.value ?? {}, page.url.hostname));
	const intro = $derived(config.value?.sign_up === 'invited' ? 'intro.invited' : 'intro');

	$effect(() => {
		if (session.status === 'authenticated') void goto(returnTo, { replaceState: true });
		if (session.status === 'anonymous')
			untrack(() => void Promise.all([restore(), learnWhy(), pruneAttempts()]));
	});

	async function restore(): Promise<void> {
		pending = await loadPending(page.url.searchParams.has('link'));
		email = pending?.email ?? '';
		restored = true;
		// Only now, so that the form waits for none of it.
		Welcome = (await import('$lib/welcome/Welcome.svelte').catch(() => undefined))?.default;
	}

	/** The reason goes into the address, where a reload finds it. */
	async function learnWhy(): Promise<void> {
		const why = turnedAway && (await whySignedOut(turnedAway.sessionId));
		if (why && why !== 'expired' && session.status === 'anonymous')
			await goto(`/login?reason=${why}`, { replaceState: true, keepFocus: true });
		learntWhy = true;
	}

	async function send(): Promise<void> {
		try {
			pending = await sendCode(email.trim(), pending);
			setback = undefined;
		} catch (error) {
			if (!hasReason(error, 'sign_on_lapsed')) throw error;
			startOver(error);
		}
	}

	function backToAddress(refusal?: unknown): void {
		if (!pending?.linkTicket || hasReason(refusal, 'sign_on_lapsed')) return startOver(refusal);
		pending = { ...pending, challengeId: undefined };
		setback = refusal;
		void savePending(pending);
	}

	function startOver(refusal?: unknown): void {
		pending = undefined;
		setback = refusal;
		void forgetPending();
	}
</script>

{#if session.obstacle}
	<Unsupported obstacle={session.obstacle} />
{:else}
	<Scene title={t(pending?.challengeId ? 'code.title' : linking ? 'link.title' : 'title')}>
		{#snippet about()}{#if Welcome}<Welcome />{/if}{/snippet}
		{#if session.status !== 'anonymous' || !restored}
			<Skeleton height="2.75rem" />
		{:else if pending?.challengeId}
			<CodeStep {pending} {noMail} mailboxUrl={config.value?.mailbox_url} {send} onback={backToAddress} />
		{:else}
			{#if setback}
				<Notice tone="danger">{errorText(setback)}</Notice>
			{:else if reason === 'blocked'}
				<Notice tone="danger">{t('blocked')}</Notice>
			{:else if reason === 'deleted'}
				<Notice>{t('deleted')}</Notice>
			{:else if expired}
				<Notice>{t('expired')}</Notice>
			{:else if returnTo.startsWith('/invite/')}
				<Notice>{t('invited')}</Notice>
			{/if}
			<p class:muted={!noMail}>{t(noMail ? 'intro.noMail' : linking ? 'link.intro' : intro)}</p>
			{#if noMail && !readsInbox}
				<Button variant="ghost" small onclick={() => (readsInbox = true)}>{t('readsInbox')}</Button>
			{:else}
				<AddressStep bind:email {send} />
			{/if}
			{#if linking}
				<Button variant="ghost" small onclick={() => startOver()}>{t('link.cancel')}</Button>
			{:else if config.value?.oidc_issuer}
				{@const automatic = expired && turnedAway?.method === 'oidc' && !email}
				<p class="divider eyebrow">{t('or')}</p>
				<SingleSignOn {returnTo} label={t('sso.button')} {automatic} />
			{/if}
		{/if}
	</Scene>
{/if}

<style>
	.divider {
		display: flex;
		align-items: center;
		gap: var(--space-3);
	}

	.divider::before,
	.divider::after {
		flex: 1;
		border-top: 1px solid var(--color-border);
		content: '';
	}
</style>
