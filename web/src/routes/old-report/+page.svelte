<script lang="ts">
	import {
		EnvelopeError,
		largestFileMegabytes,
		readEnvelope,
		type Envelope
	} from '$lib/game/archive/envelope';
	import OldReport from '$lib/game/archive/OldReport.svelte';
	import { go } from '$lib/game/navigation';
	import { t as common } from '$lib/i18n/common';
	import { t } from '$lib/i18n/game';
	import Button from '$lib/ui/Button.svelte';
	import Icon from '$lib/ui/Icon.svelte';
	import LanguagePicker from '$lib/ui/LanguagePicker.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import Title from '$lib/ui/Title.svelte';

	let opened = $state.raw<{ envelope: Envelope; name: string }>();
	let failure = $state.raw<EnvelopeError>();

	async function open({ currentTarget: input }: Event & { currentTarget: HTMLInputElement }): Promise<void> {
		const file = input.files?.[0];
		if (!file) return;
		failure = undefined;
		try {
			const envelope = await readEnvelope(file);
			go({ view: 'map', turn: undefined }, true);
			opened = { envelope, name: file.name.replace(/\.json$/i, '') };
		} catch (error) {
			failure = error instanceof EnvelopeError ? error : new EnvelopeError('notJson');
		}
		input.value = '';
	}
</script>

{#if opened}
	<OldReport {...opened} onclose={() => (opened = undefined)} />
{:else}
	<Title text={t('archive.title')} />
	<main class="stack">
		<div class="row">
			<Button small variant="ghost" icon="back" href="/lobby">{common('toLobby')}</Button>
			<LanguagePicker />
		</div>
		<div class="panel stack">
			<h1>{t('archive.title')}</h1>
			<p class="muted">{t('archive.text')}</p>
			<code>galaxy-engine legacy-report turn30.rep > turn30.json</code>
			<label>
				<Icon name="file" size={28} />
				{t('archive.choose')}
				<input type="file" onchange={open} />
			</label>
			{#if failure}
				<Notice tone="danger">
					{t(`archive.${failure.problem}`, { place: failure.place, limit: largestFileMegabytes })}
				</Notice>
			{/if}
			<p class="muted small">{t('archive.private')}</p>
		</div>
	</main>
{/if}

<style>
	main {
		max-width: 38rem;
		margin: 8dvh auto;
		padding: var(--space-3);
	}

	.row {
		justify-content: space-between;
	}

	code {
		padding: var(--space-3);
		border-radius: var(--radius-md);
		background: var(--color-surface-sunken);
		font: var(--text-sm) var(--font-mono);
	}

	label {
		position: relative;
		display: grid;
		justify-items: center;
		gap: var(--space-2);
		padding: var(--space-6) var(--space-4);
		border: 1px dashed var(--color-border-strong);
		border-radius: var(--radius-md);
		color: var(--color-info);
		text-align: center;
	}

	label:hover,
	label:focus-within {
		outline: 2px solid var(--color-info);
	}

	/* The native input covers the label, and so takes dropped files too. */
	input {
		position: absolute;
		inset: 0;
		width: 100%;
		cursor: pointer;
		opacity: 0;
	}
</style>
