<script lang="ts">
	import { t } from '$lib/i18n/overview';
	import Button from '$lib/ui/Button.svelte';
	import { toast } from '$lib/ui/toasts.svelte';

	let { code }: { code: string } = $props();

	let input: HTMLInputElement;

	const link = $derived(`${location.origin}/invite/${code}`);

	async function copy(): Promise<void> {
		try {
			await navigator.clipboard.writeText(link);
			toast(t('link.copied'), { tone: 'success' });
		} catch {
			input.select();
			toast(t('link.copyByHand'));
		}
	}
</script>

<div>
	<input readonly aria-label={t('link')} value={link} onfocus={() => input.select()} bind:this={input} />
	<Button small icon="copy" onclick={copy}>{t('link.copy')}</Button>
</div>

<style>
	div {
		display: flex;
		gap: var(--space-2);
	}

	input {
		min-height: var(--control-height-sm);
		padding-block: 0;
		border-radius: var(--radius-sm);
		font: 0.8125rem var(--font-mono);
		text-overflow: ellipsis;
	}
</style>
