<script lang="ts">
	import type { HTMLButtonAttributes } from 'svelte/elements';
	import Icon from './Icon.svelte';
	import type { IconName } from './icons';

	interface Props extends HTMLButtonAttributes {
		variant?: 'primary' | 'secondary' | 'ghost' | 'danger';
		small?: boolean;
		icon?: IconName;
		/** The accessible name and tooltip; required when there is only an icon. */
		label?: string;
		pending?: boolean;
		/** Renders a link that looks like a button. */
		href?: string;
	}

	let {
		variant = 'secondary',
		small = false,
		icon,
		label,
		pending = false,
		href,
		type = 'button',
		disabled,
		class: extra,
		children,
		...rest
	}: Props = $props();

	const classes = $derived(['button', variant, { compact: small, square: !children }, extra]);
</script>

{#snippet content()}
	{#if pending}<span class="spinner"></span>{:else if icon}<Icon name={icon} size={small ? 16 : 18} />{/if}
	{@render children?.()}
{/snippet}

{#if href}
	<a {href} class={classes} aria-label={label} title={label}>{@render content()}</a>
{:else}
	<button
		{type}
		class={classes}
		disabled={disabled || pending}
		aria-busy={pending}
		aria-label={label}
		title={label}
		{...rest}
	>
		{@render content()}
	</button>
{/if}

<style>
	.button {
		--height: var(--control-height);
		display: inline-flex;
		align-items: center;
		justify-content: center;
		gap: var(--space-2);
		min-height: var(--height);
		padding: var(--space-1) 1.125rem;
		border: 1px solid transparent;
		border-radius: var(--radius-md);
		background: none;
		color: var(--color-text);
		font: 600 0.9375rem / 1.2 var(--font-display);
		letter-spacing: 0.02em;
		text-decoration: none;
		transition:
			background var(--ease),
			border-color var(--ease),
			color var(--ease);
	}

	.compact {
		--height: var(--control-height-sm);
		padding-inline: var(--space-3);
		border-radius: var(--radius-sm);
		font-size: var(--text-sm);
	}

	.square {
		flex: none;
		width: var(--height);
		padding: 0;
	}

	.primary {
		background: var(--color-accent);
		box-shadow: 0 4px 24px -8px var(--color-accent);
		color: var(--color-on-accent);
	}

	.primary:hover:not(:disabled) {
		background: var(--color-accent-hover);
	}

	.secondary {
		border-color: color-mix(in srgb, var(--color-border-strong) 60%, transparent);
		background: var(--color-surface-raised);
	}

	.ghost {
		color: var(--color-text-muted);
	}

	:is(.secondary, .ghost):hover:not(:disabled) {
		background: var(--color-surface-hover);
		color: var(--color-text);
	}

	.button[aria-pressed='true'] {
		border-color: var(--color-info);
		color: var(--color-info);
	}

	.danger {
		border-color: color-mix(in srgb, var(--color-danger) 45%, transparent);
		color: var(--color-danger);
	}

	.danger:hover:not(:disabled) {
		background: color-mix(in srgb, var(--color-danger) 14%, transparent);
	}

	.button:disabled {
		box-shadow: none;
		cursor: not-allowed;
		opacity: 0.5;
	}

	.spinner {
		flex: none;
		width: 1rem;
		height: 1rem;
		border: 2px solid currentColor;
		border-right-color: transparent;
		border-radius: 50%;
		animation: spin 0.8s linear infinite;
	}

	@keyframes spin {
		to {
			rotate: 1turn;
		}
	}
</style>
