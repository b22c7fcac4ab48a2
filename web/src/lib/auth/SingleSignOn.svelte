<script lang="ts">
	import { onMount } from 'svelte';
	import { ApiError } from '$lib/api/error';
	import { t } from '$lib/i18n/auth';
	import { Action } from '$lib/ui/action.svelte';
	import Button from '$lib/ui/Button.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import { startSingleSignOn } from './oidc';

	interface Props {
		returnTo: string;
		label: string;
		/** Leave for the provider without a click, once this tab is the one in view. */
		automatic?: boolean;
	}

	let { returnTo, label, automatic = false }: Props = $props();

	const action = new Action();
	let started = false;

	function start(): void {
		started = true;
		void action.run(() => startSingleSignOn(returnTo));
	}

	function startIfAutomatic(): void {
		if (automatic && !started && !document.hidden) start();
	}

	onMount(startIfAutomatic);
</script>

<svelte:document onvisibilitychange={startIfAutomatic} />

<Button icon="key" pending={action.pending} onclick={start}>{label}</Button>
{#if action.error}
	<Notice tone="danger">{action.error instanceof ApiError ? action.message : t('sso.unreachable')}</Notice>
{/if}
