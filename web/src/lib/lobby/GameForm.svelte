<!-- @component Creates a game, or changes the one given. -->
<script lang="ts">
	import { untrack } from 'svelte';
	import { call } from '$lib/api/transport';
	import { t as common } from '$lib/i18n/common';
	import { playerTimeZone } from '$lib/i18n/format';
	import { t as lobby } from '$lib/i18n/lobby';
	import { t } from '$lib/i18n/setup';
	import { defaultPlan, toPlan, toSchedule } from '$lib/schedule/plan';
	import SchedulePicker from '$lib/schedule/SchedulePicker.svelte';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import FormDialog from '$lib/ui/FormDialog.svelte';
	import NumberField from '$lib/ui/NumberField.svelte';
	import TextField from '$lib/ui/TextField.svelte';
	import { galaxyOf, galaxySettings, usualGalaxy } from './galaxy';
	import GalaxyFields from './GalaxyFields.svelte';
	import { isUnstarted, type Game } from './game';
	import { Introduction } from './introduction.svelte';
	import { Listing, mostListedRaces } from './listing.svelte';
	import ListingFields from './ListingFields.svelte';
	import NameField from './NameField.svelte';
	import { lastRaceName } from './race-name';
	import RaceNameField from './RaceNameField.svelte';

	let {
		game,
		toList = false,
		onsaved,
		onclose
	}: {
		game?: Game;
		toList?: boolean;
		onsaved: (game: Game) => Promise<void>;
		onclose: () => void;
	} = $props();

	const initial = untrack(() => game);
	const withRules = !initial || isUnstarted(initial);

	const me = new Introduction();
	const listing = new Listing();
	let listed = $state(untrack(() => toList));
	let wording = $state({ game_name: initial?.game_name ?? '', description: initial?.description ?? '' });
	let raceName = $state(lastRaceName().read() ?? '');
	let plan = $state(initial ? toPlan(initial.turn_schedule) : { ...defaultPlan });
	let rules = $state({
		time_zone: initial?.time_zone ?? playerTimeZone(),
		min_players: initial?.min_players ?? 1,
		max_players: initial?.max_players ?? 10,
		bots: initial?.bots ?? 0,
		early_turn: initial?.early_turn ?? true,
		last_turn: initial?.last_turn,
		bot_after_misses: initial?.bot_after_misses
	});
	let galaxy = $state(initial ? galaxyOf(initial) : { ...usualGalaxy });

	async function submit(): Promise<void> {
		const settings = {
			...wording,
			...rules,
			...galaxySettings(galaxy),
			turn_schedule: toSchedule(plan),
			last_turn: rules.last_turn ?? 0,
			bot_after_misses: rules.bot_after_misses ?? 0
		};
		if (initial)
			return onsaved(
				await call('lobby.game.update', { game_id: initial.game_id, ...(withRules ? settings : wording) })
			);
		if (listed) await me.save();
		const created = await call('lobby.game.create', {
			...settings,
			...(listed && listing.settings()),
			race_name: raceName
		});
		lastRaceName().write(raceName);
		return onsaved(created);
	}
</script>

<FormDialog
	title={initial ? t('form.edit') : lobby('newGame')}
	confirm={initial ? common('save') : t(listed ? 'listing.create' : 'form.create')}
	wide={withRules}
	{submit}
	{onclose}
>
	<div class="columns">
		<div class="stack">
			<TextField label={t('form.name')} required bind:value={wording.game_name} />
			{#if !initial}<RaceNameField bind:value={raceName} />{/if}
			<TextField
				label={t('form.description')}
				placeholder={t('form.optional')}
				bind:value={wording.description}
			/>
			{#if withRules}
				<div class="numbers level-fields">
					<NumberField
						label={t('form.minPlayers')}
						whole
						required
						min={1}
						max={rules.max_players}
						bind:value={rules.min_players}
					/>
					<NumberField
						label={t('form.maxPlayers')}
						whole
						required
						min={listed ? 2 : 1}
						max={(listed ? mostListedRaces : 100) - rules.bots}
						bind:value={rules.max_players}
					/>
					<NumberField label={t('fact.bots')} whole required min={0} max={99} bind:value={rules.bots} />
				</div>
				<div class="numbers level-fields">
					<NumberField
						label={t('fact.lastTurn')}
						whole
						min={1}
						max={100_000}
						placeholder={t('form.noLimit')}
						bind:value={rules.last_turn}
					/>
					<NumberField
						label={t('fact.botAfter')}
						whole
						min={1}
						max={9}
						placeholder={t('never')}
						bind:value={rules.bot_after_misses}
					/>
				</div>
			{/if}
		</div>
		{#if withRules}
			<div class="stack">
				<SchedulePicker bind:plan bind:zone={rules.time_zone} />
				<Checkbox label={t('form.earlyTurn')} bind:checked={rules.early_turn} />
			</div>
		{/if}
	</div>
	{#if !initial}
		<Checkbox label={t('listing')} hint={t('listing.hint')} bind:checked={listed} />
		{#if listed}
			<NameField {me} />
			<ListingFields {listing} />
		{/if}
	{/if}
	{#if withRules}<GalaxyFields bind:galaxy />{/if}
</FormDialog>

<style>
	.columns {
		display: grid;
		grid-template-columns: repeat(auto-fit, minmax(min(20rem, 100%), 1fr));
		gap: var(--space-4) var(--space-6);
	}

	.numbers {
		display: grid;
		grid-auto-columns: 1fr;
		grid-auto-flow: column;
		gap: 0 var(--space-3);
	}
</style>
