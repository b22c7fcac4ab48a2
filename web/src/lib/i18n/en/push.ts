export default {
	title: 'Notifications',
	'standing.on': 'This device gets push notifications, even with Galaxy closed.',
	'standing.off': 'This device gets no push notifications yet.',
	'standing.denied':
		'Notifications from Galaxy are blocked. Allow them under the icon beside the address, or in the device’s settings for an installed app, and come back.',
	'standing.not-installed':
		'On an iPhone or iPad, push needs Galaxy on the Home Screen. Tap Share, then Add to Home Screen. Open Galaxy from there, sign in and return to this page.',
	'standing.unsupported':
		'This browser cannot get push notifications, or not in a private window. Use another one, or choose e-mail below.',
	'standing.server-off': 'This server sends no push notifications. You can choose e-mail below.',
	switchOn: 'Notify this device',
	switchOff: 'Switch off here',
	switchedOn: 'This device will be notified.',
	unanswered:
		'The browser was not given permission. Look for its question beside the address, and try again.',
	failed:
		'The browser could not reach its push service, which may be switched off in its settings. Try again, or choose e-mail in your account.',
	topic: 'Tell me of',
	push: 'Push',
	email: 'E-mail',
	notify_turn: 'A new turn',
	notify_reminder: 'A deadline that is near',
	notify_letter: 'A letter',
	notify_start: 'A game’s start',
	notify_vote: 'A vote',
	'email.gathered': 'Turns and letters are gathered into one e-mail an hour at most.',
	'email.off': 'You have switched e-mail off. Allow it again under Settings to choose it here.',
	quiet: 'Quiet hours',
	'quiet.hint':
		'All of these wait until the hours end, by the clock in {zone}. A reminder that cannot wait comes before they begin.',
	'quiet.from': 'From',
	'quiet.until': 'Until',
	save: 'Save notifications',
	saved: 'Notifications saved.',
	'offer.turn': 'Hear when the turn has run?',
	'offer.start': 'No need to wait here. This device can tell you when the game starts.',
	'offer.accept': 'Notify me',
	'offer.how': 'Show me how',
	'offer.decline': 'No, thanks'
};
