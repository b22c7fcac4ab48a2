<script lang="ts">
	import { goto } from '$app/navigation';
	import { page } from '$app/state';
	import { heldSecret } from '$lib/auth/sign-in-link';
	import SignInLink from '$lib/auth/SignInLink.svelte';
	import Unsupported from '$lib/auth/Unsupported.svelte';
	import { t } from '$lib/i18n/link';
	import { session } from '$lib/session/session.svelte';
	import Scene from '$lib/ui/Scene.svelte';
	import Skeleton from '$lib/ui/Skeleton.svelte';

	let secret = $state(page.url.hash.slice(1) || (heldSecret.read() ?? ''));

	const booted = $derived(session.status === 'anonymous' || session.status === 'authenticated');

	// A browser that cannot sign in keeps the whole address, for its user to carry to another.
	$effect(() => {
		const arrived = page.url.hash.slice(1);
		if (!arrived || !booted) return;
		secret = arrived;
		heldSecret.write(arrived);
		void goto(page.url.pathname, { replaceState: true });
	});
</script>

{#if session.obstacle}
	<Unsupported obstacle={session.obstacle} />
{:else}
	<Scene title={t('title')}>
		{#if booted}
			{#key secret}<SignInLink {secret} />{/key}
		{:else}
			<Skeleton rows={2} height="2.75rem" />
		{/if}
	</Scene>
{/if}
