<!-- @component A modal dialog, open for as long as it is rendered. -->
<script lang="ts">
	import type { Snippet } from 'svelte';
	import { t } from '$lib/i18n/common';
	import Button from './Button.svelte';

	let {
		title,
		wide = false,
		onclose,
		children
	}: { title: string; wide?: boolean; onclose: () => void; children: Snippet } = $props();
	const id = $props.id();

	function open(dialog: HTMLDialogElement): () => void {
		const opener = document.activeElement;
		dialog.showModal();
		// A dialog that is removed rather than closed does not hand the focus back by itself.
		return () => queueMicrotask(() => opener instanceof HTMLElement && opener.focus());
	}
</script>

<dialog class:wide aria-labelledby={id} {onclose} {@attach open}>
	<h2 {id}>{title}</h2>
	<div class="stack">{@render children()}</div>
	<div class="close"><Button variant="ghost" small icon="close" label={t('close')} onclick={onclose} /></div>
</dialog>

<style>
	dialog {
		width: min(30rem, 100vw - var(--space-4));
		max-width: none;
		max-height: calc(100dvh - var(--space-4));
		padding: var(--space-5);
		/* Keeps a focused field and its note clear of a form's buttons. */
		scroll-padding-bottom: 7rem;
		border: 1px solid var(--color-border);
		border-radius: var(--radius-lg);
		background: var(--color-surface);
		box-shadow: var(--shadow-panel);
		color: inherit;
	}

	.wide {
		width: min(52rem, 100vw - var(--space-4));
	}

	dialog::backdrop {
		background: rgb(3 5 12 / 0.75);
	}

	h2 {
		margin: 0 var(--space-6) var(--space-4) 0;
		font-size: var(--text-xl);
	}

	.close {
		position: absolute;
		top: var(--space-4);
		right: var(--space-4);
	}
</style>
