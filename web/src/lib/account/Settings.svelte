<script lang="ts">
	import { call } from '$lib/api/transport';
	import type { Account, Payload } from '$lib/api/types';
	import { t } from '$lib/i18n/account';
	import { browserTimeZone, formatSpan, languageName } from '$lib/i18n/format';
	import { locales } from '$lib/i18n/locales';
	import { session } from '$lib/session/session.svelte';
	import { Action } from '$lib/ui/action.svelte';
	import Button from '$lib/ui/Button.svelte';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import Form from '$lib/ui/Form.svelte';
	import Section from '$lib/ui/Section.svelte';
	import SelectField from '$lib/ui/SelectField.svelte';
	import TimeZoneField from '$lib/ui/TimeZoneField.svelte';
	import { toast } from '$lib/ui/toasts.svelte';

	let { account }: { account: Account } = $props();

	const translatedLanguages = 'ar cs de es fr it ja ko nl pl pt sv tr uk zh'.split(' ');
	const reminderMinutes = [0, 15, 30, 60, 120, 360, 720, 1440];

	const action = new Action();
	// Only what was touched is sent, so a stale tab cannot undo a change made elsewhere.
	let changes = $state<Payload<'user.settings.update'>>({});

	const shown = $derived({ ...account, ...changes });
	const languages = $derived(
		[
			...new Set([...locales.map(({ code }) => code), ...translatedLanguages, account.preferred_language])
		].map((value) => ({ value, label: languageName(value) }))
	);
	const reminders = $derived(
		[...new Set([...reminderMinutes, account.reminder_lead_minutes])]
			.sort((a, b) => a - b)
			.map((value) => ({
				value,
				label: value ? t('reminder.before', { span: formatSpan(value) }) : t('reminder.never')
			}))
	);

	async function submit(): Promise<void> {
		session.setAccount(await call('user.settings.update', changes));
		changes = {};
		toast(t('settings.saved'), { tone: 'success' });
	}
</script>

<Section title={t('settings')}>
	<Form {action} {submit}>
		<SelectField
			label={t('mailLanguage')}
			hint={t('mailLanguage.hint')}
			options={languages}
			bind:value={() => shown.preferred_language, (value) => (changes.preferred_language = value)}
		/>
		<TimeZoneField
			label={t('timeZone')}
			hint={t('timeZone.hint', { zone: browserTimeZone() })}
			bind:value={() => shown.time_zone, (value) => (changes.time_zone = value)}
		/>
		<SelectField
			label={t('reminder')}
			hint={t('reminder.hint')}
			options={reminders}
			bind:value={() => shown.reminder_lead_minutes, (value) => (changes.reminder_lead_minutes = value)}
		/>
		<Checkbox
			label={t('optionalMail')}
			hint={t('optionalMail.hint')}
			bind:checked={() => shown.optional_mail, (value) => (changes.optional_mail = value)}
		/>
		{#snippet buttons()}
			<Button type="submit" disabled={Object.keys(changes).length === 0} pending={action.pending}>
				{t('settings.save')}
			</Button>
		{/snippet}
	</Form>
</Section>
