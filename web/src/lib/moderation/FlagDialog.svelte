<script lang="ts">
	import { call } from '$lib/api/transport';
	import { t as common } from '$lib/i18n/common';
	import { t } from '$lib/i18n/moderation';
	import { Action } from '$lib/ui/action.svelte';
	import Button from '$lib/ui/Button.svelte';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import Dialog from '$lib/ui/Dialog.svelte';
	import Form from '$lib/ui/Form.svelte';
	import TextField from '$lib/ui/TextField.svelte';
	import { toast } from '$lib/ui/toasts.svelte';
	import type { Encounter } from './encounter';

	let { at, author, onclose }: { at: Encounter; author?: string; onclose: () => void } = $props();

	const action = new Action();
	let mute = $state(false);
	let report = $state(false);
	let comment = $state('');

	const kind = $derived(at.message_id ? 'letter' : at.invite_id ? 'invite' : at.user_id ? 'name' : 'game');

	// The mute comes last, since it takes a letter off the page, and this dialog with it.
	async function submit(): Promise<void> {
		const muted = t('muted', { name: author ?? '' });
		if (report) {
			await call('user.abuse.report', { ...at, comment });
			report = false;
			toast(t('reported'));
		}
		if (mute) {
			await call('user.mutes.add', at);
			toast(muted);
		}
		onclose();
	}
</script>

<Dialog title={author ? t('title') : common('flag.game')} {onclose}>
	<Form {action} {submit}>
		{#if author}
			<Checkbox label={t('mute', { name: author })} hint={t('mute.hint')} bind:checked={mute} />
		{/if}
		<Checkbox label={t(`report.${kind}`)} hint={t('report.hint')} bind:checked={report} />
		{#if report}<TextField label={t('comment')} maxlength={500} bind:value={comment} />{/if}
		{#snippet buttons()}
			<Button type="submit" variant="primary" disabled={!mute && !report} pending={action.pending}>
				{t('confirm')}
			</Button>
			<Button variant="ghost" onclick={onclose}>{common('cancel')}</Button>
		{/snippet}
	</Form>
</Dialog>
