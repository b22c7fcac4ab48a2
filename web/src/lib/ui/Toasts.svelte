<script lang="ts">
	import { t } from '$lib/i18n/common';
	import Button from './Button.svelte';
	import { dismissToast, toasts } from './toasts.svelte';
	import { toneColor } from './tone';

	const lifetimeMs = 6000;

	/** Dismisses a toast in time, but not from under the pointer or the keyboard. */
	function expire(element: HTMLElement, id: number): () => void {
		const timer = setInterval(() => {
			if (!element.matches(':hover, :focus-within')) dismissToast(id);
		}, lifetimeMs);
		return () => clearInterval(timer);
	}
</script>

<div class="toasts" aria-live="polite" data-testid="toasts">
	{#each toasts.items as { id, text, tone, href } (id)}
		<div class="toast" style:border-left-color={toneColor(tone)} {@attach (element) => expire(element, id)}>
			{#if href}<a {href} onclick={() => dismissToast(id)}>{text}</a>{:else}<p>{text}</p>{/if}
			<Button variant="ghost" small icon="close" label={t('dismiss')} onclick={() => dismissToast(id)} />
		</div>
	{/each}
</div>

<style>
	.toasts {
		position: fixed;
		z-index: 100;
		top: 4.5rem;
		right: var(--space-3);
		display: grid;
		gap: var(--space-2);
		width: min(23rem, 100vw - var(--space-5));
	}

	.toast {
		display: flex;
		align-items: center;
		gap: var(--space-2);
		padding: var(--space-2) var(--space-2) var(--space-2) var(--space-4);
		border: 1px solid var(--color-border);
		border-left-width: 3px;
		border-radius: var(--radius-md);
		background: var(--color-surface-raised);
		box-shadow: var(--shadow-panel);
		animation: arrive 200ms ease-out;
	}

	a,
	p {
		flex: 1;
		color: inherit;
		font-size: var(--text-sm);
		overflow-wrap: anywhere;
	}

	a:not(:hover) {
		text-decoration: none;
	}

	@keyframes arrive {
		from {
			translate: 1.5rem 0;
		}
	}
</style>
