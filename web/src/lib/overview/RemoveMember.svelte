<script lang="ts">
	import { call } from '$lib/api/transport';
	import { t } from '$lib/i18n/overview';
	import Button from '$lib/ui/Button.svelte';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import FormDialog from '$lib/ui/FormDialog.svelte';
	import type { Member } from './roster';

	let { member, onchange }: { member: Member; onchange: () => Promise<void> } = $props();

	let asking = $state(false);
	let block = $state(false);

	const title = $derived(t('remove', { race: member.race_name }));

	async function submit(): Promise<void> {
		const { game_id, user_id } = member;
		await call(block ? 'lobby.membership.block' : 'lobby.membership.remove', { game_id, user_id });
		await onchange();
	}
</script>

<Button variant="ghost" small icon="close" label={title} onclick={() => (asking = true)} />

{#if asking}
	<FormDialog {title} confirm={t('remove.confirm')} {submit} onclose={() => (asking = false)}>
		<p class="muted">{t('remove.consequence')}</p>
		<Checkbox label={t('remove.block')} bind:checked={block} />
	</FormDialog>
{/if}
