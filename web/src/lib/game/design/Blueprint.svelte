<!-- @component A ship drawn from its design: each part's size follows its share of the mass. -->
<script lang="ts">
	import { massOf, partMasses, type Design } from '../model/formulas';

	let { design }: { design: Design } = $props();

	const shape = $derived.by(() => {
		const parts = partMasses(design);
		const size = (part: number): number => Math.sqrt(Math.max(0, part) / massOf(design)) || 0;
		const [engine, bay, deck] = [size(parts.drive), size(parts.cargo), size(parts.weapons)];
		const [stern, waist, bow] = [50 * engine, 70 * bay, 30 + 55 * deck];
		return { engine, bay, deck, stern, waist, bow, shield: size(parts.shields), length: stern + waist + bow };
	});
	const guns = $derived(Math.min(8, Math.max(0, Math.floor(design.guns))));
</script>

<svg viewBox="-110 -55 220 110" aria-hidden="true">
	{#if shape.shield}
		<ellipse class="shield" rx={shape.length / 2 + 16} ry="46" stroke-width={0.5 + 3 * shape.shield} />
	{/if}
	<g transform="translate({shape.stern - shape.length / 2})">
		{#if shape.engine}
			{@const half = 6 + 16 * shape.engine}
			<path
				class="flame"
				d="M{-shape.stern - 3} {-half * 0.6}l{-34 * shape.engine} {half * 0.6} {34 * shape.engine} {half *
					0.6}Z"
			/>
			<path
				class="drive"
				d="M0-8L{-shape.stern * 0.45} {-half}H{-shape.stern}l4 {half} -4 {half}H{-shape.stern * 0.45}L0 8Z"
			/>
		{/if}
		{#if shape.bay}
			{@const half = 8 + 18 * shape.bay}
			{#each [0, 1, 2] as pod (pod)}
				<rect
					class="hold"
					x={(pod * shape.waist) / 3 + 1}
					y={-half}
					width={Math.max(1, shape.waist / 3 - 2)}
					height={2 * half}
					rx="3"
				/>
			{/each}
		{/if}
		<g transform="translate({shape.waist})">
			{#each { length: guns }, gun (gun)}
				{@const side = gun % 2 ? 1 : -1}
				{@const row = Math.floor(gun / 2)}
				<path
					class="gun"
					d="M{6 + row * 11} {side * 9}v{side * (19 - row * 5)}h{12 + 16 * shape.deck}"
					stroke-width={1 + (5 * shape.deck) / Math.sqrt(guns)}
				/>
			{/each}
			<path
				class="hull"
				d="M0-11H{shape.bow - 26}L{shape.bow} 0L{shape.bow - 26} 11H0ZM{shape.bow - 24}-4l9 4-9 4Z"
			/>
		</g>
	</g>
</svg>

<style>
	svg {
		display: block;
		width: 100%;
		max-height: 11rem;
		fill: color-mix(in srgb, currentColor 16%, var(--color-surface-sunken));
		stroke-linejoin: round;
	}

	path,
	rect,
	ellipse {
		fill: color-mix(in srgb, currentColor 16%, var(--color-surface-sunken));
		stroke: currentColor;
	}

	.drive {
		color: var(--color-accent);
	}

	.flame {
		fill: var(--color-accent);
		stroke: none;
		opacity: 0.45;
	}

	.hold {
		color: var(--color-success);
	}

	.gun {
		color: var(--color-danger);
		fill: none;
	}

	.shield {
		color: var(--color-info);
		opacity: 0.45;
	}
</style>
