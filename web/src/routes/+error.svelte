<script lang="ts">
	import { page } from '$app/state';
	import { t } from '$lib/i18n/common';
	import Button from '$lib/ui/Button.svelte';
	import Scene from '$lib/ui/Scene.svelte';

	const kind = $derived(page.status === 404 ? 'notFound' : 'crashed');
</script>

<Scene title={t(`${kind}.title`)}>
	<p class="muted">{t(`${kind}.text`)}</p>
	{#if kind === 'crashed'}<Button variant="primary" onclick={() => location.reload()}>
			{t('reload')}
		</Button>{/if}
	<Button href="/lobby" icon="back">{t('toLobby')}</Button>
</Scene>
