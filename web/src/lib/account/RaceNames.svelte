<script lang="ts">
	import { call, callAll } from '$lib/api/transport';
	import type { Account, Item } from '$lib/api/types';
	import { t } from '$lib/i18n/account';
	import { formatDateTime } from '$lib/i18n/format';
	import { Live } from '$lib/stream/live.svelte';
	import ConfirmButton from '$lib/ui/ConfirmButton.svelte';
	import ListRow from '$lib/ui/ListRow.svelte';
	import Loaded from '$lib/ui/Loaded.svelte';
	import Section from '$lib/ui/Section.svelte';
	import Sigil from '$lib/ui/Sigil.svelte';

	let { account }: { account: Account } = $props();

	const names = new Live(
		() => callAll('lobby.race_name.list', {}),
		({ type }) => type.startsWith('lobby.race_name.')
	);

	function standing({ tier, expires_at, game_name }: Item<'lobby.race_name.list'>): string {
		if (expires_at) return t('names.pending', { date: formatDateTime(expires_at) });
		return tier === 'registered' ? t('names.registered') : t('names.reserved', { game: game_name });
	}

	async function register(name: string): Promise<void> {
		await call('lobby.race_name.register', { race_name: name });
		await names.reload();
	}
</script>

<Section title={t('names')}>
	<Loaded data={names} rows={1}>
		{#snippet children(items)}
			{#if items.length > 0}
				<ul class="plain-list">
					{#each items as entry (entry)}
						{@const name = entry.race_name}
						<ListRow title={name} detail={standing(entry)}>
							{#snippet picture()}<Sigil {name} />{/snippet}
							{#if entry.expires_at}
								<ConfirmButton
									small
									variant="primary"
									question={t('names.question', { name })}
									consequence={t('names.consequence', { count: account.limits.max_registered_race_names })}
									confirm={t('names.register')}
									run={() => register(name)}
								>
									{t('names.register')}
								</ConfirmButton>
							{/if}
						</ListRow>
					{/each}
				</ul>
			{/if}
			<p class="muted small">{t('names.none')}</p>
		{/snippet}
	</Loaded>
</Section>
