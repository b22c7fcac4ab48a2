<script lang="ts">
	import { untrack } from 'svelte';
	import { call } from '$lib/api/transport';
	import { t as mail } from '$lib/i18n/mail';
	import { t } from '$lib/i18n/overview';
	import { Draft } from '$lib/mail/draft.svelte';
	import Field from '$lib/ui/Field.svelte';
	import FormDialog from '$lib/ui/FormDialog.svelte';
	import TextField from '$lib/ui/TextField.svelte';
	import { toast } from '$lib/ui/toasts.svelte';

	let { gameId, onclose }: { gameId: string; onclose: () => void } = $props();

	const draft = untrack(() => new Draft(gameId, 'announcement'));

	async function submit(): Promise<void> {
		const { subject, body } = draft.fields;
		await call('diplomail.announce', { game_id: gameId, target: 'all', subject, body });
		await draft.clear();
		toast(t('announce.sent'), { tone: 'success' });
	}
</script>

<FormDialog title={t('announce')} confirm={mail('send')} {submit} {onclose}>
	<p class="muted small">{t('announce.text')}</p>
	<TextField label={mail('subject')} bind:value={draft.fields.subject} />
	<Field label={mail('body')}>
		{#snippet children(control)}<textarea {...control} rows="5" required bind:value={draft.fields.body}
			></textarea>{/snippet}
	</Field>
</FormDialog>
