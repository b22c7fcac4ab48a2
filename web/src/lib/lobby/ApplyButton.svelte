<!-- @component Applying to a public game, or withdrawing the application. -->
<script lang="ts">
	import { t } from '$lib/i18n/lobby';
	import Badge from '$lib/ui/Badge.svelte';
	import Button from '$lib/ui/Button.svelte';
	import OnDemand from '$lib/ui/OnDemand.svelte';
	import type { Game } from './game';
	import PendingApplication from './PendingApplication.svelte';

	let { game, onchange }: { game: Game; onchange: () => Promise<void> } = $props();

	let applying = $state(false);
</script>

{#if game.my_application_id}
	<PendingApplication id={game.my_application_id} {onchange} />
{:else if game.member_count >= game.max_players}
	<Badge>{t('full')}</Badge>
{:else}
	<Button small onclick={() => (applying = true)}>{t('apply')}</Button>
{/if}

{#if applying}
	<OnDemand
		load={() => import('./ApplyDialog.svelte')}
		props={{ game, onchange, onclose: () => (applying = false) }}
	/>
{/if}
