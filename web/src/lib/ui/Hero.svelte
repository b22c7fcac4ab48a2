<!-- @component The banner at the top of a page, with a world rising behind it. -->
<script lang="ts">
	import type { ComponentProps, Snippet } from 'svelte';
	import Planet from './Planet.svelte';

	let { children, ...planet }: ComponentProps<typeof Planet> & { children: Snippet } = $props();
</script>

<div class="hero panel starfield">
	<div class="world"><Planet {...planet} /></div>
	<div class="content stack">{@render children()}</div>
</div>

<style>
	.hero {
		position: relative;
		padding: clamp(1.25rem, 4vw, 2.5rem);
		overflow: hidden;
		isolation: isolate;
	}

	.content {
		max-width: calc(100% - 22rem);
	}

	.world {
		position: absolute;
		z-index: -1;
		top: -2rem;
		right: -7rem;
		width: 38rem;
	}

	@media (max-width: 899px) {
		.content {
			max-width: none;
			padding-top: 3rem;
		}

		.world {
			top: -5.5rem;
			right: -4.5rem;
			width: 16rem;
		}
	}

	@media (max-width: 480px) {
		.content > :global(.row > .button) {
			flex-grow: 1;
		}
	}
</style>
