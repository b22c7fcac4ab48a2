<script lang="ts">
	import { goto } from '$app/navigation';
	import { page } from '$app/state';
	import { runtimeConfig } from '$lib/api/config';
	import AddressStep from '$lib/auth/AddressStep.svelte';
	import { pruneAttempts } from '$lib/auth/attempts';
	import CodeStep from '$lib/auth/CodeStep.svelte';
	import SingleSignOn from '$lib/auth/SingleSignOn.svelte';
	import Unsupported from '$lib/auth/Unsupported.svelte';
	import { t } from '$lib/i18n/auth';
	import { returnPath } from '$lib/session/return-path';
	import { session } from '$lib/session/session.svelte';
	import { Live } from '$lib/stream/live.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import Scene from '$lib/ui/Scene.svelte';
	import Skeleton from '$lib/ui/Skeleton.svelte';

	const config = new Live(runtimeConfig);
	let email = $state('');
	let challengeId = $state('');
	let codeExpired = $state(false);

	const returnTo = $derived(returnPath(page.url.searchParams.get('from')));
	const lostSingleSignOn = $derived(session.ending?.reason === 'expired' && session.ending.method === 'oidc');

	$effect(() => {
		if (session.status === 'authenticated') void goto(returnTo, { replaceState: true });
		if (session.status === 'anonymous') void pruneAttempts();
	});

	function backToAddress(cause: 'expired' | 'changed'): void {
		challengeId = '';
		codeExpired = cause === 'expired';
	}
</script>

{#if session.obstacle}
	<Unsupported obstacle={session.obstacle} />
{:else}
	<Scene title={t(challengeId ? 'code.title' : 'title')}>
		{#if session.status !== 'anonymous'}
			<Skeleton height="2.75rem" />
		{:else if challengeId}
			<CodeStep
				email={email.trim()}
				bind:challengeId
				mailboxUrl={config.value?.mailbox_url}
				onback={backToAddress}
			/>
		{:else}
			{#if codeExpired}
				<Notice tone="danger">{t('code.expired')}</Notice>
			{:else if page.url.searchParams.get('reason') === 'expired'}
				<Notice>{t('expired')}</Notice>
			{:else if session.ending?.reason === 'deleted'}
				<Notice>{t('deleted')}</Notice>
			{:else if returnTo.startsWith('/invite/')}
				<Notice>{t('invited')}</Notice>
			{/if}
			<p class="muted">{t('intro')}</p>
			<AddressStep bind:email onsent={(id) => (challengeId = id)} />
			{#if config.value?.oidc_issuer}
				<p class="divider eyebrow">{t('or')}</p>
				<SingleSignOn {returnTo} label={t('sso.button')} automatic={lostSingleSignOn && !email} />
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
