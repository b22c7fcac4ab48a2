<script lang="ts">
	import '$lib/styles/base.css';
	import { onMount, type Snippet } from 'svelte';
	import { language } from '$lib/i18n/language.svelte';
	import { session } from '$lib/session/session.svelte';
	import Toasts from '$lib/ui/Toasts.svelte';

	let { children }: { children: Snippet } = $props();

	onMount(() => void session.boot());

	$effect(() => {
		document.documentElement.lang = language.current;
	});
</script>

{@render children()}
<Toasts />
