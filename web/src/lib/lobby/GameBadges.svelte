<!-- @component What a game needs from the player, at a glance. -->
<script lang="ts">
	import { t } from '$lib/i18n/lobby';
	import { unread } from '$lib/mail/unread.svelte';
	import Badge from '$lib/ui/Badge.svelte';
	import type { Game } from './game';
	import StatusBadge from './StatusBadge.svelte';

	let { game }: { game: Game } = $props();

	const race = $derived(game.my_race);
	const letters = $derived(unread.of(game.game_id));
</script>

<div class="row">
	{#if race?.orders_needed}
		<Badge tone="warning" icon="alert">{t('ordersNeeded')}</Badge>
	{:else if race && game.status === 'running' && !race.eliminated}
		<Badge tone="success" icon="check">{t(race.ready ? 'ready' : 'ordersSaved')}</Badge>
	{:else}
		<StatusBadge status={game.status} />
	{/if}
	{#if race?.winner}
		<Badge tone="warning" icon="trophy">{t('victory')}</Badge>
	{:else if race?.eliminated}
		<Badge tone="danger">{t('eliminated')}</Badge>
	{/if}
	{#if letters > 0}<Badge tone="info" icon="mail">{t('letters', { count: letters })}</Badge>{/if}
</div>
