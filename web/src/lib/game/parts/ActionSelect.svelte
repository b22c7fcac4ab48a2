<!-- @component A menu: choosing an entry acts at once. -->
<script lang="ts">
	interface Props {
		label: string;
		entries: { text: string; act: () => void }[];
	}

	let { label, entries }: Props = $props();

	function onchange({ currentTarget: select }: Event & { currentTarget: HTMLSelectElement }): void {
		const entry = entries[select.selectedIndex - 1];
		select.value = '';
		entry.act();
	}
</script>

<select aria-label={label} disabled={entries.length === 0} {onchange}>
	<option value="" disabled selected>{label}</option>
	{#each entries as { text }, index (index)}<option>{text}</option>{/each}
</select>

<style>
	select {
		width: auto;
		max-width: 100%;
		min-height: var(--control-height-sm);
		padding: 0 var(--space-2);
		border-color: color-mix(in srgb, var(--color-border-strong) 60%, transparent);
		border-radius: var(--radius-sm);
		background: var(--color-surface-raised);
		font: 600 var(--text-sm) / 1.2 var(--font-display);
		field-sizing: content;
	}
</style>
