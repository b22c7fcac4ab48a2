<!-- @component The converter's warnings about an old report. -->
<script lang="ts">
	import { t as common } from '$lib/i18n/common';
	import { t } from '$lib/i18n/game';
	import { t as orders } from '$lib/i18n/orders';
	import Button from '$lib/ui/Button.svelte';
	import Dialog from '$lib/ui/Dialog.svelte';
	import Banner from '../shell/Banner.svelte';

	let { warnings }: { warnings: string[] } = $props();

	let reviewing = $state(false);
	let dismissed = $state(false);

	/** A kind of warning that this client does not know stays in the converter's words. */
	function inWords(warning: string): string {
		const [, line, planet] = /^line (\d+): no table lists the planet "(.*)"$/.exec(warning) ?? [];
		return line ? t('archive.unlistedPlanet', { line, planet }) : warning;
	}
</script>

{#if warnings.length > 0 && !dismissed}
	<Banner tone="warning" text={t('archive.warned', { count: warnings.length })}>
		<Button small onclick={() => (reviewing = true)}>{orders('review')}</Button>
		<Button small variant="ghost" icon="close" label={common('dismiss')} onclick={() => (dismissed = true)} />
	</Banner>
{/if}
{#if reviewing}
	<Dialog title={t('archive.warnings')} onclose={() => (reviewing = false)}>
		<ul class="small">
			{#each warnings as warning, index (index)}<li>{inWords(warning)}</li>{/each}
		</ul>
	</Dialog>
{/if}

<style>
	ul {
		padding-left: var(--space-5);
		overflow-wrap: anywhere;
	}
</style>
