<script lang="ts">
	import { clock } from '$lib/api/clock';
	import { call } from '$lib/api/transport';
	import type { Account, Payload } from '$lib/api/types';
	import { t } from '$lib/i18n/account';
	import { formatDateTime } from '$lib/i18n/format';
	import { session } from '$lib/session/session.svelte';
	import { Action } from '$lib/ui/action.svelte';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import Button from '$lib/ui/Button.svelte';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import Form from '$lib/ui/Form.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import Section from '$lib/ui/Section.svelte';
	import SelectField from '$lib/ui/SelectField.svelte';

	let { account }: { account: Account } = $props();

	const dayMs = 86_400_000;

	const action = new Action();
	let chosenDays = $state<number>();
	let chosenSteward = $state<boolean>();

	const until = $derived(
		account.vacation_until && Date.parse(account.vacation_until) > clock.now
			? account.vacation_until
			: undefined
	);
	const left = $derived(account.vacation_days_left);
	const steward = $derived(chosenSteward ?? (until ? !!account.vacation_steward : true));
	const days = $derived(Math.min(chosenDays ?? (until ? 0 : 7), left));
	const end = $derived((until ? Date.parse(until) : clock.now) + days * dayMs);
	const choices = $derived(
		Array.from({ length: left + 1 }, (_, count) => ({
			value: count,
			label: count > 0 ? t('vacation.days', { count }) : t('vacation.same')
		})).slice(until ? 0 : 1)
	);

	async function set(change: Payload<'user.vacation.set'>): Promise<void> {
		session.setAccount(await call('user.vacation.set', change));
		chosenDays = chosenSteward = undefined;
	}
</script>

<Section title={t('vacation')}>
	{#snippet aside()}<span class="muted small">{t('vacation.left', { count: left })}</span>{/snippet}
	{#if until}
		<Notice>{t('vacation.on', { time: formatDateTime(until) })}</Notice>
	{:else}
		<p class="muted small">{t(left > 0 ? 'vacation.about' : 'vacation.usedUp')}</p>
	{/if}
	{#if until || left > 0}
		<Form {action} submit={() => set({ until: new Date(end).toISOString(), steward })}>
			{#if left > 0}
				<SelectField
					label={t(until ? 'vacation.longer' : 'vacation.length')}
					hint={t('vacation.end', { time: formatDateTime(end) })}
					options={choices}
					bind:value={() => days, (value) => (chosenDays = value)}
				/>
			{/if}
			<Checkbox
				label={t('vacation.steward')}
				hint={t('vacation.steward.hint')}
				bind:checked={() => steward, (value) => (chosenSteward = value)}
			/>
			{#snippet buttons()}
				<Button
					type="submit"
					disabled={days === 0 && steward === !!account.vacation_steward}
					pending={action.pending}
				>
					{t(until ? 'vacation.change' : 'vacation.begin')}
				</Button>
				{#if until}<ActionButton run={() => set({ until: null })}>{t('vacation.back')}</ActionButton>{/if}
			{/snippet}
		</Form>
	{/if}
</Section>
