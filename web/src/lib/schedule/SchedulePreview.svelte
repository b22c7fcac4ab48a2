<!-- @component The next deadlines of a schedule, as the server reckons them, in the player's zone. -->
<script lang="ts">
	import { errorText } from '$lib/api/error';
	import { call } from '$lib/api/transport';
	import { formatDateTime, playerTimeZone } from '$lib/i18n/format';
	import { t } from '$lib/i18n/schedule';

	let { schedule, zone }: { schedule: string; zone: string } = $props();

	const typingPauseMs = 250;
	let preview = $state.raw<{ deadlines: string[]; error?: unknown }>({ deadlines: [] });

	$effect(() => {
		const request = { turn_schedule: schedule, time_zone: zone };
		let current = true;
		const timer = setTimeout(async () => {
			const answer = request.turn_schedule
				? await call('lobby.schedule.preview', request).then(
						({ items }) => ({ deadlines: items }),
						(error: unknown) => ({ deadlines: [], error })
					)
				: { deadlines: [] };
			if (current) preview = answer;
		}, typingPauseMs);
		return () => {
			current = false;
			clearTimeout(timer);
		};
	});
</script>

<div class="preview" aria-live="polite">
	<p class="muted small">{t('preview', { zone: playerTimeZone().replaceAll('_', ' ') })}</p>
	{#if preview.error}
		<p class="error small">{errorText(preview.error)}</p>
	{:else}
		<ol class="plain-list small numeric" data-testid="deadlines">
			{#each preview.deadlines as deadline (deadline)}
				<li><time datetime={deadline}>{formatDateTime(deadline)}</time></li>
			{/each}
		</ol>
		<p class="muted small">{t('tooSoon')}</p>
	{/if}
</div>

<style>
	.preview {
		display: grid;
		align-content: start;
		gap: var(--space-2);
		min-height: 10.75rem;
		padding: var(--space-3) var(--space-4);
		border-radius: var(--radius-md);
		background: var(--color-surface-sunken);
	}

	li {
		position: relative;
		margin-left: 3px;
		padding: 1px 0 1px var(--space-4);
		border-left: 1px solid var(--color-border);
	}

	li::before {
		position: absolute;
		top: 0.5rem;
		left: -4px;
		width: 7px;
		height: 7px;
		border-radius: 50%;
		background: var(--color-info);
		content: '';
	}

	.error {
		color: var(--color-danger);
	}
</style>
