export default {
	title: 'Sign in',
	intro: 'No password. We e-mail you a code, and a new address gets a new account.',
	'intro.invited':
		'No password: we e-mail you a code. New players need a friend’s invite link, or a sign-in link from an admin.',
	'intro.noMail':
		'This server sends no e-mail. Ask its admin for a sign-in link, and open it on this device.',
	readsInbox: 'I run this server and can read its inbox',
	expired: 'Your session has ended. Sign in again to carry on where you left off.',
	blocked: 'An admin has blocked your account, so you cannot sign in again. Ask whoever runs this server.',
	deleted: 'Your account has been deleted.',
	invited: 'You have been invited to a game. Sign in to take your seat.',
	email: 'E-mail',
	sendCode: 'Send me a code',
	'code.title': 'Check your inbox',
	'code.sent': 'We sent a six-digit code to {email}.',
	'code.kept': 'The code for {email} is in the server’s local inbox, which only its admin can read.',
	'code.label': 'Code',
	'code.submit': 'Sign in',
	'code.resend': 'Send a new code',
	'code.resent': 'Use whichever code arrives first. Each works until it expires.',
	'code.changeEmail': 'Change e-mail',
	'code.malformed': 'The code has six digits.',
	'code.localInbox': 'This server keeps its mail in a local inbox.',
	'code.openInbox': 'Open the inbox',
	'link.title': 'Confirm your address',
	'link.intro':
		'Your provider does not vouch for your address, so we e-mail you a code, just this once. Go on only if it was you who just used single sign-on.',
	'link.cancel': 'Sign in without single sign-on',
	or: 'or',
	'sso.button': 'Continue with single sign-on',
	'sso.unreachable': 'The sign-on provider cannot be reached. Try again, or use an e-mail code.',
	'sso.finishing': 'Signing you in…',
	'sso.state.title': 'This sign-in has lapsed',
	'sso.state.text': 'It was started in another tab, or more than five minutes ago.',
	'sso.provider.title': 'The provider did not sign you in',
	'sso.provider.text': 'The sign-in was cancelled or refused there.',
	'sso.token.title': 'The sign-in could not be completed',
	'sso.token.text': 'The provider’s answer was not accepted.',
	'sso.tooMany': 'Signing in has failed three times in five minutes. Reload the page before you try again.',
	'sso.useEmail': 'Use an e-mail code',
	'browser.title': 'This browser is too old',
	'browser.text':
		'Galaxy signs your orders with an Ed25519 key that never leaves this device. That needs Chrome 137, Firefox 136, Safari 17.4 or anything newer.',
	'storage.title': 'Storage is blocked',
	'storage.text':
		'Galaxy keeps this device’s key in the browser’s storage. Allow site data for this address, or leave private browsing, then reload.',
	'insecure.title': 'This page needs HTTPS',
	'insecure.text':
		'It was served over plain HTTP, where browsers switch off the cryptography that signs your orders. Open it at its https:// address, or ask whoever runs the server to set one up.',
	'unsubscribe.title': 'Stop optional e-mail',
	'unsubscribe.text':
		'You will no longer get reminders or game news by e-mail. Sign-in codes still arrive when you ask for one.',
	'unsubscribe.submit': 'Unsubscribe',
	'unsubscribe.done': 'You are unsubscribed. You can turn e-mail back on in your account.',
	'unsubscribe.invalid':
		'This link is incomplete or no longer valid. You can turn e-mail off in your account instead.',
	'unsubscribe.account': 'Open my account'
};
