<script lang="ts">
	import { t } from '$lib/i18n/auth';
	import { t as common } from '$lib/i18n/common';
	import type { Obstacle } from '$lib/session/device';
	import Button from '$lib/ui/Button.svelte';
	import Scene from '$lib/ui/Scene.svelte';

	let { obstacle }: { obstacle: Obstacle } = $props();
</script>

<Scene title={t(`${obstacle}.title`)}>
	<p class="muted">{t(`${obstacle}.text`)}</p>
	<Button icon="rewind" onclick={() => location.reload()}>{common('reload')}</Button>
</Scene>
