export default {
	title: 'Mute or report',
	mute: 'Mute {name}',
	'mute.hint':
		'Their letters and invites are hidden from you in every game, and they are not told. You can undo this in your account.',
	'report.letter': 'Report this letter to the admins',
	'report.invite': 'Report this invite to the admins',
	'report.name': 'Report this player’s name to the admins',
	'report.game': 'Report this game’s name or description to the admins',
	'report.hint': 'The admins get a copy and see that it came from you. No player is told.',
	comment: 'What is wrong? (optional)',
	confirm: 'Confirm',
	muted: '{name} is muted.',
	reported: 'Your report has been sent.',
	mutes: 'Muted players',
	'mutes.text': 'Unmuting brings back their letters, those sent meanwhile too.',
	'mutes.since': 'Since {time}',
	unmute: 'Unmute'
};
