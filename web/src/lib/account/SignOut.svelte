<script lang="ts">
	import { t } from '$lib/i18n/shell';
	import { signOut } from '$lib/session/sign-out';
	import { Action } from '$lib/ui/action.svelte';
	import Button from '$lib/ui/Button.svelte';
	import { toast } from '$lib/ui/toasts.svelte';

	const action = new Action();

	async function onclick(): Promise<void> {
		await action.run(signOut);
		if (action.message) toast(t('signOutFailed', { cause: action.message }), { tone: 'danger' });
	}
</script>

<Button icon="signOut" pending={action.pending} {onclick}>{t('signOut')}</Button>
