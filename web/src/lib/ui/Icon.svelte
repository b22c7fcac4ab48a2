<script lang="ts">
	import { icons, type IconName } from './icons';

	/** Either a shared icon's `name`, or your own stroke `path` on a 24-unit grid. */
	let { name, path, size = 18 }: { name?: IconName; path?: string; size?: number } = $props();
</script>

<svg width={size} height={size} viewBox="0 0 24 24" aria-hidden="true">
	<path d={name ? icons[name] : path} />
</svg>

<style>
	svg {
		flex: none;
		fill: none;
		stroke: currentColor;
		stroke-width: 1.8;
		stroke-linecap: round;
		stroke-linejoin: round;
	}
</style>
