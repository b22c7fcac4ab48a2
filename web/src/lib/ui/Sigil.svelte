<!-- @component A race's emblem, drawn from its name. -->
<script lang="ts">
	import { raceColor, seeded } from './seeded';

	let { name, size = 36, color }: { name: string; size?: number; color?: string } = $props();

	const frames = [
		'M0-19 16.5-9.5v19L0 19-16.5 9.5v-19Z',
		'M0-18a18 18 0 1 0 0 36 18 18 0 0 0 0-36Z',
		'M0-19 16-14V3Q15 14 0 19-15 14-16 3v-17Z',
		'M-8-18H8L18-8V8L8 18H-8L-18 8V-8Z'
	];

	const sigil = $derived.by(() => {
		const random = seeded(`sigil ${name.replace(/_RIP$/, '')}`);
		const rays = 3 + Math.floor(random() * 4);
		const inner = 2.5 + random() * 3.5;
		const twist = [0, 0, 0.45, -0.45][Math.floor(random() * 4)];
		const points = Array.from({ length: rays * 2 }, (_, i) => {
			const [radius, turn] = i % 2 ? [inner, twist] : [12, 0];
			const angle = (Math.PI * i) / rays + turn;
			return `${radius * Math.sin(angle)},${-radius * Math.cos(angle)}`;
		});
		return {
			points: points.join(' '),
			frame: frames[Math.floor(random() * frames.length)],
			hollow: random() < 0.4
		};
	});
</script>

<svg
	width={size}
	height={size}
	viewBox="-20 -20 40 40"
	aria-hidden="true"
	style:color={color ?? raceColor(name)}
>
	<path d={sigil.frame} fill="currentColor" fill-opacity="0.12" stroke="currentColor" stroke-opacity="0.55" />
	<polygon
		points={sigil.points}
		fill={sigil.hollow ? 'none' : 'currentColor'}
		stroke="currentColor"
		stroke-width="1.4"
		stroke-linejoin="round"
	/>
</svg>

<style>
	svg {
		flex: none;
	}
</style>
