<!-- @component A dialog whose code and words are fetched only when it opens, to keep its page within budget. -->
<script lang="ts" generics="Props extends { onclose: () => void }">
	import { onMount, type Component } from 'svelte';
	import { ApiError, errorText } from '$lib/api/error';
	import { toast } from './toasts.svelte';

	let { load, props }: { load: () => Promise<{ default: Component<Props> }>; props: NoInfer<Props> } =
		$props();

	let Dialog = $state.raw<Component<Props>>();

	onMount(async () => {
		try {
			Dialog = (await load()).default;
		} catch {
			toast(errorText(new ApiError('offline')), { tone: 'danger' });
			props.onclose();
		}
	});
</script>

{#if Dialog}<Dialog {...props} />{/if}
