<!-- @component The part of a form that chooses a galaxy's options and the level of its bots. -->
<script lang="ts">
	import { t } from '$lib/i18n/setup';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import NumberField from '$lib/ui/NumberField.svelte';
	import SelectField from '$lib/ui/SelectField.svelte';
	import type { Galaxy } from './galaxy';

	let { galaxy = $bindable() }: { galaxy: Galaxy } = $props();

	const levels = ['easy', 'normal', 'hard'] as const;
	const maps = ['balanced', 'sparse', 'dense', 'classic'] as const;
</script>

<div class="fields">
	<SelectField
		label={t('galaxy.botLevel')}
		hint={t(`level.${galaxy.bot_level}.hint`)}
		options={levels.map((value) => ({ value, label: t(`level.${value}`) }))}
		bind:value={galaxy.bot_level}
	/>
	<SelectField
		label={t('galaxy.map')}
		hint={t(`map.${galaxy.map}.hint`)}
		options={maps.map((value) => ({ value, label: t(`map.${value}`) }))}
		bind:value={galaxy.map}
	/>
	<NumberField
		label={t('galaxy.truceTurns')}
		hint={t('galaxy.truce.hint')}
		whole
		max={100_000}
		placeholder={t('galaxy.noTruce')}
		bind:value={galaxy.truce_turns}
	/>
	<NumberField
		label={t('galaxy.victoryTurn')}
		hint={t('galaxy.victory.hint')}
		whole
		max={100_000}
		placeholder={t('galaxy.anyTurn')}
		bind:value={galaxy.earliest_victory_turn}
	/>
</div>
<Checkbox label={t('galaxy.strict')} hint={t('galaxy.strict.hint')} bind:checked={galaxy.strict_rules} />

<style>
	.fields {
		display: grid;
		grid-template-columns: repeat(auto-fit, minmax(9rem, 1fr));
		gap: var(--space-3);
	}
</style>
