<script lang="ts">
	const size = 32;
</script>

<a href="/lobby" aria-label="Galaxy">
	<svg viewBox="0 0 32 32" width={size} height={size} aria-hidden="true">
		<circle cx="16" cy="16" r="7" fill="var(--color-accent)" />
		<ellipse
			cx="16"
			cy="16"
			rx="14.5"
			ry="4.5"
			fill="none"
			stroke="var(--color-info)"
			stroke-width="1.6"
			transform="rotate(-24 16 16)"
		/>
		<path d="M9.6 18.850A7 7 0 1 1 22.4 13.150Z" fill="var(--color-accent)" />
	</svg>
	<span>Galaxy</span>
</a>

<style>
	a {
		display: inline-flex;
		align-items: center;
		gap: 0.625rem;
		color: var(--color-text);
		font: 700 1.0625rem var(--font-display);
		letter-spacing: 0.28em;
		text-decoration: none;
		text-transform: uppercase;
	}
</style>
