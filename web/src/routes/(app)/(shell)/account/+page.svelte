<script lang="ts">
	import DeleteAccount from '$lib/account/DeleteAccount.svelte';
	import Devices from '$lib/account/Devices.svelte';
	import Download from '$lib/account/Download.svelte';
	import Muted from '$lib/account/Muted.svelte';
	import Notifications from '$lib/account/Notifications.svelte';
	import Profile from '$lib/account/Profile.svelte';
	import RaceNames from '$lib/account/RaceNames.svelte';
	import Settings from '$lib/account/Settings.svelte';
	import SignOut from '$lib/account/SignOut.svelte';
	import Storage from '$lib/account/Storage.svelte';
	import Vacation from '$lib/account/Vacation.svelte';
	import { t } from '$lib/i18n/shell';
	import MyRecord from '$lib/record/MyRecord.svelte';
	import { session } from '$lib/session/session.svelte';
	import Columns from '$lib/ui/Columns.svelte';
	import Title from '$lib/ui/Title.svelte';
</script>

<Title text={t('account')} />

<div class="row">
	<h1>{t('account')}</h1>
	<SignOut />
</div>

{#if session.account}
	{@const account = session.account}
	<Columns>
		<Profile {account} />
		<Settings {account} />
		<Notifications {account} />
		<Vacation {account} />
		{#snippet side()}
			<MyRecord />
			<RaceNames {account} />
			<Storage />
			<Devices />
			<Muted />
			<Download />
			<DeleteAccount {account} />
		{/snippet}
	</Columns>
{/if}

<style>
	.row {
		justify-content: space-between;
	}
</style>
