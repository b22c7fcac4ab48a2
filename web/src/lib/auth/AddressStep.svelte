<script lang="ts">
	import { t } from '$lib/i18n/auth';
	import { Action } from '$lib/ui/action.svelte';
	import Button from '$lib/ui/Button.svelte';
	import Field from '$lib/ui/Field.svelte';
	import { sendCode } from './email';
	import { verbatim } from './inputs';

	let { email = $bindable(), onsent }: { email: string; onsent: (challengeId: string) => void } = $props();

	const action = new Action();

	function onsubmit(event: SubmitEvent): void {
		event.preventDefault();
		if (email.trim()) void action.run(async () => onsent(await sendCode(email.trim())));
	}
</script>

<form class="stack" {onsubmit}>
	<Field label={t('email')} error={action.message}>
		{#snippet children(control)}
			<!-- Not type="email": browsers refuse or rewrite international addresses. -->
			<input
				{...control}
				{...verbatim}
				inputmode="email"
				maxlength="320"
				placeholder="you@example.com"
				bind:value={email}
			/>
		{/snippet}
	</Field>
	<Button type="submit" variant="primary" disabled={!email.trim()} pending={action.pending}>
		{t('sendCode')}
	</Button>
</form>
