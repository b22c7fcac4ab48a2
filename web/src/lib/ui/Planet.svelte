<!-- @component A decorative world, drawn from a seed. It fills its container's width. -->
<script lang="ts">
	import { seeded } from './seeded';

	let { seed, hue, ringed }: { seed: string; hue?: number; ringed?: boolean } = $props();
	const id = $props.id();

	const world = $derived.by(() => {
		const random = seeded(seed);
		const ownHue = Math.floor(random() * 360);
		const hasRing = random() < 0.45;
		const isGasGiant = random() < 0.6 || ringed;
		return {
			hue: hue ?? ownHue,
			ringed: ringed ?? hasRing,
			frequency: isGasGiant ? '0.008 0.085' : '0.035 0.045',
			noise: Math.floor(random() * 1000),
			tilt: -12 - random() * 16
		};
	});
</script>

{#snippet ring(sweep: 0 | 1)}
	{#if world.ringed}
		<g fill="none" stroke="hsl({world.hue + 20} 70% 82%)" transform="rotate({world.tilt}) scale(1 0.24)">
			{#each [[68, 7, 0.22], [78, 10, 0.5], [88, 5, 0.3], [94, 1.5, 0.4]] as [r, width, opacity] (r)}
				<path d="M{-r} 0A{r} {r} 0 0 {sweep} {r} 0" stroke-width={width} {opacity} />
			{/each}
		</g>
	{/if}
{/snippet}

<svg viewBox="-100 -70 200 140" aria-hidden="true">
	<defs>
		<radialGradient id="{id}-glow">
			<stop offset="0.68" stop-color="hsl({world.hue} 90% 65%)" stop-opacity="0.4" />
			<stop offset="0.8" stop-color="hsl({world.hue} 90% 60%)" stop-opacity="0.1" />
			<stop offset="1" stop-color="hsl({world.hue} 90% 60%)" stop-opacity="0" />
		</radialGradient>
		<radialGradient id="{id}-night" cx="0.28" cy="0.22" r="0.85">
			<stop offset="0" stop-color="#fff" stop-opacity="0.25" />
			<stop offset="0.35" stop-color="#070a14" stop-opacity="0.08" />
			<stop offset="0.72" stop-color="#070a14" stop-opacity="0.8" />
			<stop offset="1" stop-color="#070a14" stop-opacity="0.97" />
		</radialGradient>
		<filter id="{id}-surface" x="0" y="0" width="1" height="1">
			<feTurbulence type="fractalNoise" baseFrequency={world.frequency} numOctaves="4" seed={world.noise} />
			<feColorMatrix values="0 0 0 0 0  0 0 0 0 0  0 0 0 0 0  3.6 0 0 0 -1.4" />
			<feComposite in="SourceGraphic" operator="in" />
		</filter>
	</defs>
	<circle r="69" fill="url(#{id}-glow)" />
	{@render ring(1)}
	<circle r="50" fill="hsl({world.hue} 58% 42%)" />
	<g transform="rotate({world.tilt})">
		<circle r="50" fill="hsl({world.hue + 28} 72% 72%)" filter="url(#{id}-surface)" />
	</g>
	<circle r="50.2" fill="url(#{id}-night)" />
	{@render ring(0)}
</svg>

<style>
	svg {
		display: block;
		width: 100%;
	}
</style>
