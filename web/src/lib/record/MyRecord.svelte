<script lang="ts">
	import { call } from '$lib/api/transport';
	import { formatNumber } from '$lib/i18n/format';
	import { t } from '$lib/i18n/record';
	import { Live } from '$lib/stream/live.svelte';
	import Facts from '$lib/ui/Facts.svelte';
	import Loaded from '$lib/ui/Loaded.svelte';
	import Section from '$lib/ui/Section.svelte';

	const record = new Live(
		() => call('user.record.get', {}),
		({ type }) => type === 'game.turn.ready' || type === 'game.finished'
	);
</script>

<Section title={t('title')}>
	<Loaded data={record} rows={1}>
		{#snippet children({ rating, reliability, deadlines_met: met, deadlines_missed: missed, ...games })}
			{#if reliability === undefined && games.finished === 0}
				<p>{t('empty')}</p>
			{:else}
				<dl>
					<div>
						<dt class="eyebrow">{t('rating')}</dt>
						<dd class="numeric">{rating ?? '—'}</dd>
					</div>
					<div>
						<dt class="eyebrow">{t('reliability')}</dt>
						<dd class="numeric">
							{reliability === undefined ? '—' : t('percent', { percent: reliability })}
						</dd>
					</div>
				</dl>
				<Facts
					facts={[
						...(['finished', 'won', 'drawn', 'abandoned'] as const).map((name): [string, string] => [
							t(name),
							formatNumber(games[name])
						]),
						[t('deadlines'), t('share', { met: formatNumber(met), all: formatNumber(met + missed) })]
					]}
				/>
			{/if}
			<p class="muted small">{t('text')}</p>
		{/snippet}
	</Loaded>
</Section>

<style>
	dl {
		display: grid;
		grid-template-columns: 1fr 1fr;
	}

	dd {
		font: 600 var(--text-xl) var(--font-display);
	}
</style>
