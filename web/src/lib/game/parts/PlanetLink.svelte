<script lang="ts">
	import { useBoard } from '../board.svelte';
	import TextButton from './TextButton.svelte';

	let { planet, onclick }: { planet: number; onclick?: () => void } = $props();

	const board = useBoard();

	function show(): void {
		board.show({ planet });
		onclick?.();
	}
</script>

<TextButton onclick={show}>{board.atlas.nameOf(planet)}</TextButton>
