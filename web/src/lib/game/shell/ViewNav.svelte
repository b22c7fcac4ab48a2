<script lang="ts">
	import { t } from '$lib/i18n/game';
	import Icon from '$lib/ui/Icon.svelte';
	import { icons } from '$lib/ui/icons';
	import { useBoard } from '../board.svelte';
	import { linkTo, type View } from '../navigation';

	/** Without `unread` there is no mail. */
	let { current, unread }: { current: View; unread?: number } = $props();

	const board = useBoard();
	const paths = {
		map: icons.planet,
		empire: 'M4 5h16v14H4ZM4 10h16M4 14.5h16M10 10v9',
		design:
			'M12 2.5c3 2.5 4 6 4 9.5v4H8v-4c0-3.5 1-7 4-9.5ZM8 12l-3.5 4v3L8 16M16 12l3.5 4v3L16 16M12 19v2.5M12 9v.1',
		races: icons.users,
		report: icons.file,
		mail: icons.mail,
		help: icons.help
	};
	const views = $derived(
		(Object.keys(paths) as (keyof typeof paths)[]).filter((view) => view !== 'mail' || unread !== undefined)
	);
</script>

<nav aria-label={t('views')}>
	{#each views as view (view)}
		<a
			href={linkTo({ view })}
			aria-current={view === current ? 'page' : undefined}
			data-sveltekit-keepfocus
			onclick={() => (board.orderOpen = false)}
		>
			<Icon path={paths[view]} size={22} />
			{t(`view.${view}`)}
			{#if view === 'mail' && unread}<span class="count">
					{unread}<span class="sr-only"> {t('unread')}</span>
				</span>{/if}
		</a>
	{/each}
</nav>

<style>
	nav {
		display: flex;
		flex-direction: column;
		grid-area: nav;
		width: 4.5rem;
		padding-block: var(--space-2);
		overflow-y: auto;
		border-right: 1px solid var(--color-border);
		background: var(--color-surface-sunken);
	}

	a {
		position: relative;
		display: grid;
		justify-items: center;
		gap: 0.15rem;
		padding-block: 0.7rem;
		color: var(--color-text-muted);
		font: 600 0.6875rem / 1.3 var(--font-display);
		text-decoration: none;
		outline-offset: -3px;
	}

	a:hover {
		color: var(--color-text);
	}

	a[aria-current] {
		box-shadow: inset 2px 0 var(--color-accent);
		color: var(--color-accent);
	}

	.count {
		position: absolute;
		top: 0.25rem;
		left: 55%;
		padding: 0 0.3rem;
		border-radius: 1rem;
		background: var(--color-accent);
		color: var(--color-on-accent);
	}

	@media (max-width: 800px) {
		nav {
			flex-direction: row;
			width: auto;
			padding: 0 0 env(safe-area-inset-bottom);
			border-top: 1px solid var(--color-border);
			border-right: 0;
		}

		a {
			flex: auto;
			padding-block: 0.45rem;
		}

		a[aria-current] {
			box-shadow: inset 0 2px var(--color-accent);
		}
	}
</style>
