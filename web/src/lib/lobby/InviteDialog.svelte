<script lang="ts">
	import { t } from '$lib/i18n/setup';
	import FormDialog from '$lib/ui/FormDialog.svelte';
	import type { Invite } from './game';
	import { Introduction } from './introduction.svelte';
	import InviteTerms from './InviteTerms.svelte';
	import { join } from './join';
	import { lastRaceName } from './race-name';

	let { invite, onclose }: { invite: Invite; onclose: () => void } = $props();

	const me = new Introduction();
	let raceName = $state(lastRaceName().read() ?? '');
</script>

<FormDialog
	title={invite.game_name}
	confirm={t('invite.join')}
	submit={() => me.save().then(() => join(invite, raceName))}
	{onclose}
>
	<InviteTerms {invite} {me} bind:raceName />
</FormDialog>
