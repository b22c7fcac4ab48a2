export default {
	title: 'Your sign-in link',
	opens: 'This link signs you in as {email}.',
	once: 'It works once, so use it in the browser in which you will play. If a chat app has opened it, copy it into your usual browser.',
	replaces: 'This browser is signed in as {email}, and will be signed out of that account.',
	already: 'This browser is already signed in as {email}. The link still works on another device.',
	submit: 'Sign in',
	copy: 'Copy the link',
	copied: 'The link is copied.',
	copyFailed: 'The browser would not copy it. Copy the link from the message that you got.',
	lobby: 'Open the lobby',
	useEmail: 'Use an e-mail code'
};
