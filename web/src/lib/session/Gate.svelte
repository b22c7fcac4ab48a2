<!-- @component Guards every signed-in page: it renders them only for a known account. -->
<script lang="ts">
	import { untrack, type Snippet } from 'svelte';
	import { goto } from '$app/navigation';
	import { page } from '$app/state';
	import Unsupported from '$lib/auth/Unsupported.svelte';
	import PageSkeleton from '$lib/ui/PageSkeleton.svelte';
	import { loginPath } from './return-path';
	import { session } from './session.svelte';
	import SignedIn from './SignedIn.svelte';

	let { children }: { children: Snippet } = $props();

	$effect(() => {
		if (session.status === 'anonymous') untrack(leave);
	});

	function leave(): void {
		const reason = session.ending?.reason;
		const leftOnPurpose = reason === 'signed-out' || reason === 'deleted';
		void goto(leftOnPurpose ? '/login' : loginPath(page.url, reason === 'expired'), { replaceState: true });
	}
</script>

{#if session.obstacle}
	<Unsupported obstacle={session.obstacle} />
{:else if session.device}
	{#key session.device.sessionId}
		<SignedIn device={session.device}>{@render children()}</SignedIn>
	{/key}
{:else}
	<PageSkeleton />
{/if}
