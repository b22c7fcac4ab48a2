<!-- @component How and when the player hears of a game while it is closed. -->
<script lang="ts">
	import { call } from '$lib/api/transport';
	import type { Account, Payload } from '$lib/api/types';
	import { t } from '$lib/i18n/push';
	import ThisDevice from '$lib/push/ThisDevice.svelte';
	import { session } from '$lib/session/session.svelte';
	import { Action } from '$lib/ui/action.svelte';
	import Button from '$lib/ui/Button.svelte';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import Form from '$lib/ui/Form.svelte';
	import Section from '$lib/ui/Section.svelte';
	import TimeField from '$lib/ui/TimeField.svelte';
	import { toast } from '$lib/ui/toasts.svelte';

	let { account }: { account: Account } = $props();

	const topics = ['notify_turn', 'notify_reminder', 'notify_letter', 'notify_start', 'notify_vote'] as const;
	const channels = ['push', 'email'] as const;
	type Topic = (typeof topics)[number];
	type Channel = (typeof channels)[number];

	const action = new Action();
	// Only what was touched is sent, so a stale tab cannot undo a change made elsewhere.
	let changes = $state<Payload<'user.settings.update'>>({});

	let wantsQuiet = $state(false);

	const shown = $derived({ ...account, ...changes });
	const isQuiet = $derived(changes.quiet_from === undefined ? !!account.quiet_from : wantsQuiet);

	const uses = (topic: Topic, channel: Channel): boolean => [channel, 'both'].includes(shown[topic]);

	function choose(topic: Topic, channel: Channel, wanted: boolean): void {
		const chosen = channels.filter((other) => (other === channel ? wanted : uses(topic, other)));
		changes[topic] = chosen.length === 2 ? 'both' : (chosen.at(0) ?? 'none');
	}

	function setQuiet(wanted: boolean, from = wanted ? '23:00' : '', until = wanted ? '08:00' : ''): void {
		[wantsQuiet, changes.quiet_from, changes.quiet_until] = [wanted, from, until];
	}

	async function submit(): Promise<void> {
		session.setAccount(await call('user.settings.update', changes));
		changes = {};
		toast(t('saved'), { tone: 'success' });
	}
</script>

<div id="notifications">
	<Section title={t('title')}>
		<ThisDevice />
		<Form {action} {submit}>
			<table class="small">
				<thead>
					<tr>
						<th scope="col">{t('topic')}</th>
						{#each channels as channel (channel)}<th scope="col">{t(channel)}</th>{/each}
					</tr>
				</thead>
				<tbody>
					{#each topics as topic (topic)}
						<tr>
							<th scope="row">{t(topic)}</th>
							{#each channels as channel (channel)}
								{@const isAllowed = channel === 'push' || account.optional_mail}
								<td>
									<label>
										<span class="sr-only">{t(topic)}: {t(channel)}</span>
										<input
											type="checkbox"
											disabled={!isAllowed}
											bind:checked={
												() => isAllowed && uses(topic, channel), (wanted) => choose(topic, channel, wanted)
											}
										/>
									</label>
								</td>
							{/each}
						</tr>
					{/each}
				</tbody>
			</table>
			<p class="muted small">{t(account.optional_mail ? 'email.gathered' : 'email.off')}</p>
			<Checkbox
				label={t('quiet')}
				hint={t('quiet.hint', { zone: account.time_zone })}
				bind:checked={() => isQuiet, setQuiet}
			/>
			{#if isQuiet}
				<div class="hours">
					<TimeField
						label={t('quiet.from')}
						bind:value={() => shown.quiet_from, (from: string) => setQuiet(true, from, shown.quiet_until)}
					/>
					<TimeField
						label={t('quiet.until')}
						bind:value={() => shown.quiet_until, (until: string) => setQuiet(true, shown.quiet_from, until)}
					/>
				</div>
			{/if}
			{#snippet buttons()}
				<Button type="submit" disabled={Object.keys(changes).length === 0} pending={action.pending}>
					{t('save')}
				</Button>
			{/snippet}
		</Form>
	</Section>
</div>

<style>
	table {
		width: 100%;
		border-collapse: collapse;
	}

	tr {
		border-bottom: 1px solid var(--color-border);
	}

	th {
		padding: var(--space-2) 0;
		font-weight: 400;
	}

	thead th {
		color: var(--color-text-muted);
		text-align: center;
	}

	th:first-child {
		text-align: start;
	}

	td {
		width: 4.25rem;
		padding: 0;
	}

	label {
		position: relative;
		display: grid;
		place-items: center;
		min-height: var(--control-height);
	}

	.hours {
		display: grid;
		grid-template-columns: repeat(2, minmax(0, 10rem));
		gap: var(--space-3);
	}
</style>
