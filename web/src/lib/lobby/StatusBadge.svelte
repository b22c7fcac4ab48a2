<script lang="ts">
	import { t } from '$lib/i18n/lobby';
	import Badge from '$lib/ui/Badge.svelte';
	import type { Tone } from '$lib/ui/tone';
	import type { Game } from './game';

	let { status }: { status: Game['status'] } = $props();

	const tones: Record<Game['status'], Tone> = {
		draft: 'neutral',
		enrollment_open: 'info',
		ready_to_start: 'info',
		starting: 'info',
		start_failed: 'danger',
		running: 'success',
		paused: 'warning',
		finished: 'neutral',
		cancelled: 'neutral'
	};
</script>

<Badge tone={tones[status]}>{t(`status.${status}`)}</Badge>
