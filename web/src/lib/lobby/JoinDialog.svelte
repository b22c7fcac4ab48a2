<!-- @component The terms of an open game, and the race under which to join it. -->
<script lang="ts">
	import { goto } from '$app/navigation';
	import { call } from '$lib/api/transport';
	import { t as lobby } from '$lib/i18n/lobby';
	import { t } from '$lib/i18n/setup';
	import { describeSchedule } from '$lib/schedule/describe';
	import Facts from '$lib/ui/Facts.svelte';
	import FormDialog from '$lib/ui/FormDialog.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import SelectField from '$lib/ui/SelectField.svelte';
	import { galaxyFacts, listingFacts, startTerms } from './facts';
	import { playerCount, type Game, type OpenGame } from './game';
	import { Introduction } from './introduction.svelte';
	import NameField from './NameField.svelte';
	import { lastRaceName } from './race-name';
	import RaceNameField from './RaceNameField.svelte';

	interface Props {
		game: Game;
		vacancies?: OpenGame['vacancies'];
		/** Fetches the game again. It may put the next game of a series in its place. */
		onchange: () => Promise<void>;
		onclose: () => void;
	}

	let { game, vacancies = [], onchange, onclose }: Props = $props();

	const me = new Introduction();
	let raceName = $state(lastRaceName().read() ?? '');
	let chosenSeat = $state<number>();

	const vacancy = $derived(vacancies.find(({ seat }) => seat === chosenSeat) ?? vacancies.at(0));

	async function join(): Promise<void> {
		const { game_id } = game;
		await call(
			'lobby.game.join',
			vacancy ? { game_id, seat: vacancy.seat } : { game_id, race_name: raceName }
		);
		if (!vacancy) lastRaceName().write(raceName);
		await goto(`/games/${game_id}`);
	}

	async function submit(): Promise<void> {
		await me.save();
		const tried = game.game_id;
		try {
			await join();
		} catch (error) {
			await onchange();
			// Someone took the last seat, and the series has opened another game on the same terms.
			if (game.game_id === tried) throw error;
			await join();
		}
	}
</script>

<FormDialog title={game.game_name} confirm={t('invite.join')} {submit} {onclose}>
	{#if game.description}<p class="muted" dir="auto">{game.description}</p>{/if}
	<NameField {me} />
	{#if !vacancy}
		<RaceNameField bind:value={raceName} />
		<Notice>{startTerms(game)}</Notice>
	{:else}
		{#if vacancies.length > 1}
			<SelectField
				label={t('join.race')}
				options={vacancies.map(({ seat, race_name: race, rank, planets }) => ({
					value: seat,
					label: t('join.vacancy', { race, rank, planets })
				}))}
				bind:value={() => vacancy.seat, (seat) => (chosenSeat = seat)}
			/>
		{/if}
		<Notice>{t('invite.takeOver', { race: vacancy.race_name })} {t('join.once')}</Notice>
	{/if}
	{#if game.open_archive}<p class="muted small">{t('openArchive')}</p>{/if}
	<Facts
		facts={[
			[t('fact.schedule'), describeSchedule(game.turn_schedule, game.time_zone)],
			[lobby('fact.players'), playerCount(game)],
			[t('fact.lastTurn'), game.last_turn ? String(game.last_turn) : t('form.noLimit')],
			...galaxyFacts(game),
			...listingFacts(game)
		]}
	/>
</FormDialog>

<style>
	p {
		overflow-wrap: anywhere;
	}
</style>
