<script lang="ts" generics="T">
	import { t } from '$lib/i18n/common';
	import type { Paged } from '$lib/stream/paged.svelte';
	import ActionButton from './ActionButton.svelte';

	let { list }: { list: Paged<T> } = $props();
</script>

{#if list.value?.next_cursor}
	<ActionButton variant="ghost" small icon="chevronDown" run={list.showMore}>{t('showMore')}</ActionButton>
{/if}
