<script lang="ts">
	import { hasCode } from '$lib/api/error';
	import { call } from '$lib/api/transport';
	import { t as common } from '$lib/i18n/common';
	import { t } from '$lib/i18n/setup';
	import { Live } from '$lib/stream/live.svelte';
	import { Action } from '$lib/ui/action.svelte';
	import Button from '$lib/ui/Button.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import Form from '$lib/ui/Form.svelte';
	import Hero from '$lib/ui/Hero.svelte';
	import Loaded from '$lib/ui/Loaded.svelte';
	import Title from '$lib/ui/Title.svelte';
	import { invitedBy } from './game';
	import { Introduction } from './introduction.svelte';
	import InviteTerms from './InviteTerms.svelte';
	import { join } from './join';
	import { lastRaceName } from './race-name';

	let { code }: { code: string } = $props();

	const preview = new Live(() => call('lobby.invite.preview', { code }));
	const action = new Action();
	const me = new Introduction();
	let raceName = $state(lastRaceName().read() ?? '');
</script>

<Title text={t('invite.title')} />

{#if hasCode(preview.error, 'not_found') || hasCode(preview.error, 'invalid_request')}
	<div class="panel">
		<EmptyState icon="link" title={t('invite.unknown')} text={t('invite.unknownText')}>
			<Button href="/lobby" icon="back">{common('toLobby')}</Button>
		</EmptyState>
	</div>
{:else}
	<Loaded data={preview} rows={1} height="24rem">
		{#snippet children(invite)}
			<Hero seed={invite.game_id}>
				<p class="eyebrow">{invitedBy(invite)}</p>
				<h1>{invite.game_name}</h1>
				{#if invite.is_member}
					<p class="muted">{t('invite.member')}</p>
					<div class="row">
						<Button variant="primary" href="/games/{invite.game_id}">{t('invite.openGame')}</Button>
					</div>
				{:else if invite.status === 'pending'}
					<div class="form">
						<Form {action} submit={() => me.save().then(() => join(invite, raceName, code))}>
							<InviteTerms {invite} {me} bind:raceName />
							{#snippet buttons()}
								<Button type="submit" variant="primary" pending={action.pending}>{t('invite.join')}</Button>
							{/snippet}
						</Form>
					</div>
				{:else}
					<p class="muted">{t(`invite.${invite.status}`)} {t('invite.askAgain')}</p>
					<div class="row"><Button href="/lobby" icon="back">{common('toLobby')}</Button></div>
				{/if}
			</Hero>
		{/snippet}
	</Loaded>
{/if}

<style>
	.form {
		max-width: 28rem;
	}
</style>
