<!-- @component A listed game before its start, and a stranger's way into it. -->
<script lang="ts">
	import { t as lobby } from '$lib/i18n/lobby';
	import { t } from '$lib/i18n/overview';
	import { startTerms } from '$lib/lobby/facts';
	import type { Game } from '$lib/lobby/game';
	import JoinDialog from '$lib/lobby/JoinDialog.svelte';
	import Button from '$lib/ui/Button.svelte';
	import Countdown from '$lib/ui/Countdown.svelte';

	let { game, onchange }: { game: Game; onchange: () => Promise<void> } = $props();

	let joining = $state(false);
</script>

<dl>
	<div>
		<dt class="eyebrow">{t('listed.seats')}</dt>
		<dd class="numeric" data-testid="seats">{game.member_count} / {game.max_players}</dd>
	</div>
	{#if game.starts_at}
		<div>
			<dt class="eyebrow">{t('listed.startsIn')}</dt>
			<dd><Countdown to={game.starts_at} /></dd>
		</div>
	{/if}
</dl>
<p class="muted">{startTerms(game)} {game.my_race ? t('listed.share') : ''}</p>
{#if !game.my_race}
	<div class="row"><Button variant="primary" onclick={() => (joining = true)}>{lobby('join')}</Button></div>
{/if}

{#if joining}<JoinDialog {game} {onchange} onclose={() => (joining = false)} />{/if}

<style>
	p {
		max-width: 34rem;
	}

	dl {
		display: flex;
		flex-wrap: wrap;
		gap: var(--space-2) var(--space-6);
	}

	dd {
		font: 600 var(--text-xl) / 1.3 var(--font-display);
	}
</style>
