<!-- @component A loaded game on the server: the screen, with the order's controls and the turn's news. -->
<script lang="ts">
	import { untrack } from 'svelte';
	import { errorText } from '$lib/api/error';
	import { hasReplay, type Game } from '$lib/lobby/game';
	import { t as common } from '$lib/i18n/common';
	import { formatDateTime } from '$lib/i18n/format';
	import { t } from '$lib/i18n/game';
	import { t as orders } from '$lib/i18n/orders';
	import { t as closed } from '$lib/i18n/maintenance';
	import { maintenance } from '$lib/maintenance/maintenance.svelte';

	import { unread } from '$lib/mail/unread.svelte';
	import Offer from '$lib/push/Offer.svelte';
	import { session } from '$lib/session/session.svelte';
	import Button from '$lib/ui/Button.svelte';
	import Countdown from '$lib/ui/Countdown.svelte';
	import Icon from '$lib/ui/Icon.svelte';
	import { toast } from '$lib/ui/toasts.svelte';
	import Attention from '../advice/Attention.svelte';
	import { Board, provideBoard } from '../board.svelte';
	import type { Campaign } from '../campaign.svelte';
	import Checklist from '../help/Checklist.svelte';
	import { currentPlace, go } from '../navigation';
	import News from '../news/News.svelte';
	import OrderNotices from '../order/OrderNotices.svelte';
	import ReadyButton from '../order/ReadyButton.svelte';
	import SyncMark from '../order/SyncMark.svelte';
	import { isShortcut, phone } from '../parts/device';
	import Awaited from './Awaited.svelte';
	import Banner from './Banner.svelte';
	import Mail from './Mail.svelte';
	import Outdated from './Outdated.svelte';
	import Screen from './Screen.svelte';
	import TopBar from './TopBar.svelte';
	import TurnPicker from './TurnPicker.svelte';
	import VoteBanners from './VoteBanners.svelte';

	let { campaign, game, latest }: { campaign: Campaign; game: Game; latest: number } = $props();

	const board = provideBoard(new Board(untrack(() => campaign)));
	const { order } = $derived(board);
	const place = $derived(currentPlace());
	const failed = $derived(order?.results.some((result) => !result.ok));
	const awaitsOthers = $derived(
		order?.ready &&
			board.source.seats?.some((seat) => seat.alive && seat.user_id && seat.user_id !== session.userId)
	);
	const removalIn = $derived(board.atlas.me?.removal_in);

	$effect(() => {
		const { turn, view } = place;
		// A battle's link pins its turn; the other views follow the game.
		if (turn !== undefined && turn >= latest && view !== 'battle')
			untrack(() => go({ turn: undefined }, true));
		untrack(() => campaign.view(turn)).catch((error: unknown) => {
			toast(errorText(error), { tone: 'danger' });
			go({ turn: undefined, view: 'map' }, true);
		});
	});

	$effect(() => {
		void order;
		board.aim = undefined;
	});

	function onkeydown(event: KeyboardEvent): void {
		if (!isShortcut(event) || !(event.ctrlKey || event.metaKey) || event.code !== 'KeyZ') return;
		event.preventDefault();
		if (event.shiftKey) order?.redo();
		else order?.undo();
	}

	function onbeforeunload(event: BeforeUnloadEvent): void {
		if (order?.state === 'saving' || (order?.volatile && order.state !== 'saved')) event.preventDefault();
	}
</script>

<svelte:window {onkeydown} {onbeforeunload} />

<Screen name={game.game_name} unread={unread.of(campaign.gameId)}>
	{#snippet top()}
		<TopBar name={game.game_name}>
			{#snippet status()}
				<TurnPicker shown={board.report.turn} {latest} />
				{#if game.status === 'running' && game.next_turn_at && !campaign.isOver}
					<span class="countdown muted" title={t('deadline')}>
						<Icon name="clock" size={14} /><span class="sr-only">{t('deadline')}</span><Countdown
							to={game.next_turn_at}
							held={game.held}
						/>
					</span>
				{/if}
				<Awaited />
				{#if order}<SyncMark {order} />{/if}
			{/snippet}
			{#if board.report.turn > 0}
				<Button
					small
					variant="ghost"
					icon="bell"
					label={t('news.open')}
					onclick={() => campaign.openNews()}
				/>
			{/if}
			{#if order}
				{#if !phone.current}
					<Button
						small
						variant="ghost"
						icon="undo"
						label={orders('undo.last')}
						disabled={!order.canUndo}
						onclick={() => order.undo()}
					/>
				{/if}
				<Button
					small
					variant={failed ? 'danger' : 'secondary'}
					icon={failed ? 'alert' : undefined}
					aria-expanded={board.orderOpen}
					onclick={() => (board.orderOpen = !board.orderOpen)}
				>
					{orders('order')} <span class="muted numeric">{order.commands.length}</span>
				</Button>
				<ReadyButton {order} />
			{/if}
		</TopBar>

		<Outdated {campaign} />
		{#if campaign.isPast}
			<Banner text={t('banner.past', { turn: board.report.turn })}>
				<Button
					small
					onclick={() => go({ turn: undefined, view: place.view === 'battle' ? 'map' : place.view })}
				>
					{t('banner.toCurrent', { turn: latest })}
				</Button>
			</Banner>
		{:else if campaign.isOver}
			<Banner
				text={t(
					game.status === 'cancelled' ? 'banner.cancelled' : game.drawn ? 'banner.drawn' : 'banner.finished'
				)}
			>
				{#if hasReplay(game)}
					<Button small icon="play" href="/games/{game.game_id}/replay">{common('replay')}</Button>
				{/if}
			</Banner>
		{:else if !order}
			<Banner text={t('banner.dead')} />
		{:else if maintenance.enabled}
			{@const note = maintenance.note && closed('note', { note: maintenance.note })}
			<Banner tone="warning" text="{closed('title')} {closed('inGame')} {note}" />
		{:else if game.paused_until}
			<Banner tone="warning" text={t('banner.pausedUntil', { time: formatDateTime(game.paused_until) })} />
		{:else if game.status === 'paused'}
			<Banner tone="warning" text={t('banner.paused')} />
		{:else if removalIn}
			<Banner tone="warning" text={t('banner.removal', { count: removalIn })} />
		{:else if awaitsOthers}
			<Offer awaiting="turn" />
		{/if}
		{#if !campaign.isOver}<VoteBanners gameId={campaign.gameId} />{/if}
		{#if order}<OrderNotices {order} knownOffline={!!campaign.keptAt} />{/if}
	{/snippet}

	{#snippet guide(cramped)}
		{#if order}<Attention {order} {cramped} /><Checklist {order} {cramped} />{/if}
	{/snippet}

	{#snippet mail()}
		<Mail gameId={campaign.gameId} />
	{/snippet}
</Screen>

{#if campaign.newsOpen}
	<News
		from={campaign.newsFrom}
		load={() => campaign.news()}
		onclose={(wasRead) => campaign.closeNews(wasRead)}
	/>
{/if}

<style>
	.countdown {
		display: inline-flex;
		align-items: center;
		gap: var(--space-1);
	}
	@media (max-width: 400px) {
		.countdown > :global(svg) {
			display: none;
		}
	}
</style>
