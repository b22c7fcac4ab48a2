export default {
	skip: 'Skip to the content',
	navigation: 'Main',
	lobby: 'Lobby',
	notifications: 'Notifications',
	account: 'Account',
	signOut: 'Sign out',
	signOutFailed: 'You are still signed in. {cause}',
	unseen: '(new)'
};
