<script lang="ts">
	import { t } from '$lib/i18n/mail';
	import type { Conversation, Letter } from './conversations';
	import LetterCard from './LetterCard.svelte';
	import { titleOf } from './title';

	interface Props {
		conversation: Conversation;
		myRace: string;
		ondelete: (letter: Letter) => Promise<void>;
	}

	let { conversation, myRace, ondelete }: Props = $props();

	const latestId = $derived(conversation.letters.at(-1)?.message_id);

	function showLatest(list: HTMLElement): void {
		if (latestId) list.scrollTop = (list.lastElementChild as HTMLElement).offsetTop - 16;
	}
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
<ol class="plain-list stack" tabindex="0" aria-label={t('letters')} {@attach showLatest}>
	{#each conversation.letters as letter (letter.message_id)}
		<LetterCard
			{letter}
			author={(letter.outgoing && myRace) || titleOf(conversation)}
			ondelete={() => ondelete(letter)}
		/>
	{/each}
</ol>

<style>
	ol {
		position: relative;
		flex: 1;
		gap: var(--space-3);
		padding: var(--space-4);
		overflow-y: auto;
		outline-offset: -2px;
	}
</style>
