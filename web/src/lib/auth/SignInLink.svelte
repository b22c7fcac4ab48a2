<!-- @component Says what an admin's link will do. Link previews and mail scanners open it too, so only a click uses it. -->
<script lang="ts">
	import { goto } from '$app/navigation';
	import { errorText, hasReason } from '$lib/api/error';
	import { t as common } from '$lib/i18n/common';
	import { t } from '$lib/i18n/link';
	import { session } from '$lib/session/session.svelte';
	import { Live } from '$lib/stream/live.svelte';
	import { Action } from '$lib/ui/action.svelte';
	import Button from '$lib/ui/Button.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import Skeleton from '$lib/ui/Skeleton.svelte';
	import { toast } from '$lib/ui/toasts.svelte';
	import { addressOfLink, useLink } from './sign-in-link';

	let { secret }: { secret: string } = $props();

	const address = new Live(() => addressOfLink(secret));
	const action = new Action();

	const present = $derived(session.account?.email);
	const dead = $derived([address.error, action.error].find((error) => hasReason(error, 'sign_in_link_dead')));

	async function signIn(): Promise<void> {
		await useLink(secret);
		await goto('/lobby', { replaceState: true });
	}

	async function copy(): Promise<void> {
		try {
			await navigator.clipboard.writeText(`${location.origin}/auth/link#${secret}`);
			toast(t('copied'));
		} catch {
			toast(t('copyFailed'), { tone: 'danger' });
		}
	}
</script>

{#if dead}
	<Notice tone="danger">{errorText(dead)}</Notice>
	<Button href="/lobby">{t(session.device ? 'lobby' : 'useEmail')}</Button>
{:else if !address.value && address.error}
	<Notice tone="danger">{errorText(address.error)}</Notice>
	<Button onclick={address.reload}>{common('retry')}</Button>
{:else if !address.value}
	<Skeleton rows={2} height="2.75rem" />
{:else}
	{#if present === address.value && !action.pending}
		<p>{t('already', { email: present })}</p>
		<Button variant="primary" href="/lobby">{t('lobby')}</Button>
	{:else}
		<p>{t('opens', { email: address.value })}</p>
		<p class="muted small">{t('once')}</p>
		{#if present && !action.pending}<Notice><p>{t('replaces', { email: present })}</p></Notice>{/if}
		{#if action.message}<Notice tone="danger">{action.message}</Notice>{/if}
		<Button variant="primary" pending={action.pending} onclick={() => action.run(signIn)}>
			{t('submit')}
		</Button>
	{/if}
	<Button variant="ghost" small icon="copy" onclick={copy}>{t('copy')}</Button>
{/if}

<style>
	p {
		overflow-wrap: anywhere;
	}
</style>
