<!-- @component The hash of a game's seed, what this browser was promised, and the archive once there is one. -->
<script lang="ts">
	import { call } from '$lib/api/transport';
	import { t } from '$lib/i18n/replay';
	import type { Game } from '$lib/lobby/game';
	import { session } from '$lib/session/session.svelte';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import Button from '$lib/ui/Button.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import { saveJson } from '$lib/ui/save';
	import Section from '$lib/ui/Section.svelte';
	import { hashOfSeed, promiseOf, type SeedPromise } from './promise';

	let { game }: { game: Game } = $props();

	const { game_id } = $derived(game);
	const finished = $derived(game.status === 'finished');
	let kept = $state.raw<SeedPromise>();
	/** The hash of the seed that the archive gave. */
	let revealed = $state<string>();

	$effect(() => {
		revealed = undefined;
		void promiseOf(session.userId, game_id).then((found) => (kept = found));
	});

	function save(kind: string, content: unknown): void {
		saveJson(`galaxy-${kind}-${game_id.slice(0, 8)}.json`, [JSON.stringify(content)]);
	}

	async function saveArchive(): Promise<void> {
		let archive = await call('user.games.archive', { game_id });
		while (archive.next_turn) {
			const part = await call('user.games.archive', { game_id, from_turn: archive.next_turn });
			archive = { ...part, turns: [...archive.turns, ...part.turns] };
		}
		revealed = await hashOfSeed(archive.seed);
		save('archive', archive);
	}
</script>

<Section title={t('proof')}>
	<p class="muted small">{t(finished ? 'proof.after' : 'proof.before')}</p>
	<code>{kept?.seed_sha256 ?? game.seed_sha256}</code>
	{#if !kept}
		<p class="muted small">{t('proof.none')}</p>
	{:else if kept.seed_sha256 !== (revealed ?? game.seed_sha256)}
		<Notice tone="danger">{t('proof.broken', { turn: kept.current_turn })}</Notice>
	{:else if revealed}
		<Notice tone="success">{t('proof.held', { turn: kept.current_turn })}</Notice>
	{:else}
		<p class="muted small">{t('proof.kept', { turn: kept.current_turn })}</p>
	{/if}
	<div class="row">
		{#if finished}<ActionButton small icon="file" run={saveArchive}>{t('proof.archive')}</ActionButton>{/if}
		{#if kept}
			<Button small variant="ghost" icon="key" onclick={() => save('promise', kept)}>
				{t('proof.promise')}
			</Button>
		{/if}
	</div>
</Section>

<style>
	code {
		font: var(--text-xs) var(--font-mono);
		overflow-wrap: anywhere;
		user-select: all;
	}
</style>
