<!-- @component The only place that asks for the browser's permission. -->
<script lang="ts">
	import { t } from '$lib/i18n/push';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import { toast } from '$lib/ui/toasts.svelte';
	import { pushDevice } from './device.svelte';

	let { label, small = false }: { label: string; small?: boolean } = $props();

	async function run(): Promise<void> {
		try {
			await pushDevice.switchOn();
		} catch (error) {
			// The browser's own refusal, as in a private window or with its push service switched off.
			if (!(error instanceof DOMException)) throw error;
			toast(t('failed'), { tone: 'danger' });
			return;
		}
		if (pushDevice.standing === 'on') toast(t('switchedOn'), { tone: 'success' });
		else toast(t(pushDevice.standing === 'denied' ? 'standing.denied' : 'unanswered'), { tone: 'warning' });
	}
</script>

<ActionButton {small} icon="bell" {run}>{label}</ActionButton>
