<script lang="ts">
	import { t } from '$lib/i18n/maintenance';
	import Notice from '$lib/ui/Notice.svelte';
	import { maintenance } from './maintenance.svelte';
</script>

<Notice tone="warning">
	<p><strong>{t('title')}</strong> {t('text')}</p>
	{#if maintenance.note}<p dir="auto">{t('note', { note: maintenance.note })}</p>{/if}
</Notice>
