<!-- @component A dialog around one form. It closes once the form's work has succeeded. -->
<script lang="ts">
	import type { Snippet } from 'svelte';
	import { t } from '$lib/i18n/common';
	import { Action } from './action.svelte';
	import Button from './Button.svelte';
	import Dialog from './Dialog.svelte';
	import Form from './Form.svelte';

	interface Props {
		title: string;
		confirm: string;
		wide?: boolean;
		submit: () => Promise<unknown>;
		onclose: () => void;
		children: Snippet;
	}

	let { title, confirm, wide, submit, onclose, children }: Props = $props();

	const action = new Action();
</script>

<Dialog {title} {wide} {onclose}>
	<Form {action} submit={() => submit().then(onclose)}>
		{@render children()}
		{#snippet buttons()}
			<Button type="submit" variant="primary" pending={action.pending}>{confirm}</Button>
			<Button variant="ghost" onclick={onclose}>{t('cancel')}</Button>
		{/snippet}
	</Form>
</Dialog>
