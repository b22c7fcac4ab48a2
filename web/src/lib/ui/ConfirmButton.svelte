<!-- @component A button for something that cannot be undone: it asks first. -->
<script lang="ts">
	import type { ComponentProps } from 'svelte';
	import { t } from '$lib/i18n/common';
	import { Action } from './action.svelte';
	import Button from './Button.svelte';
	import Dialog from './Dialog.svelte';
	import Form from './Form.svelte';

	type Props = ComponentProps<typeof Button> & {
		question: string;
		consequence: string;
		confirm: string;
		run: () => Promise<unknown>;
	};

	let { question, consequence, confirm, run, ...rest }: Props = $props();

	let action = $state<Action>();

	async function submit(): Promise<void> {
		await run();
		action = undefined;
	}
</script>

<Button {...rest} onclick={() => (action = new Action())} />

{#if action}
	<Dialog title={question} onclose={() => (action = undefined)}>
		<Form {action} {submit}>
			<p class="muted">{consequence}</p>
			{#snippet buttons()}
				<Button onclick={() => (action = undefined)}>{t('goBack')}</Button>
				<Button
					type="submit"
					variant={rest.variant === 'primary' ? 'primary' : 'danger'}
					pending={action?.pending}
				>
					{confirm}
				</Button>
			{/snippet}
		</Form>
	</Dialog>
{/if}
