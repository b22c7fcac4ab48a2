package notify

import "time"

var english = phrasebook{
	unsubscribe: "Stop reminders and other optional mail",
	date:        func(at time.Time) string { return at.Format("Monday 2 January, 15:04") },
	motions:     map[string]string{"pause": "a pause", "resume": "to resume the game", "extend": "more time for this turn", "draw": "a draw"},
	glances: map[string]string{
		"game.started":               "The game has begun. Your home world awaits its first orders.",
		"game.turn.ready":            "Turn {turn} is ready. See what has happened.",
		"game.turn.reminder":         "Your orders for turn {turn} are due by {deadline}.",
		"game.vote.opened":           "The players are voting. Have your say by {expiry}.",
		"diplomail.message.received": "You have a new letter.",
	},
	news: newsWording{
		subject: "News from your games of Galaxy", heading: "While you were away", action: "Open Galaxy",
		turn: "“{game}”: turn {turn} is ready.", letters: "“{game}”: unread letters: {count}.", more: "There is news in other games too.",
		footnote: "You asked for this mail in your account. It comes at most once an hour.",
	},
	letters: map[string]wording{
		"lobby.invite.received": {
			subject: "You are invited to a game of Galaxy", heading: "A seat is waiting for you",
			paragraphs: []string{"You are invited to lead a race in “{game}”.", "The invitation stands until {expiry}."},
			action:     "See the invitation", path: lobbyPath,
		},
		"lobby.application.approved": {
			subject: "You have a seat in “{game}”", heading: "Your application is approved",
			paragraphs: []string{"You have a seat in “{game}”. We will tell you when the game starts.", "Your race is {race}."},
			action:     "Open the game", path: gamePath,
		},
		"lobby.application.rejected": {
			subject: "Your application to “{game}”", heading: "Not this time",
			paragraphs: []string{"Your application to “{game}” was not accepted. Other games may have free seats, or you can start your own."},
			action:     "Find a game", path: lobbyPath,
		},
		"lobby.membership.removed": {
			subject: "You are no longer in “{game}”", heading: "You were removed from a game",
			paragraphs: []string{"You no longer play in “{game}”. You can still read the mail that you received there."},
			action:     "Open the lobby", path: lobbyPath,
		},
		"lobby.membership.blocked": {
			subject: "You are blocked from “{game}”", heading: "You were blocked from a game",
			paragraphs: []string{"You no longer play in “{game}”, and cannot join it again. Your other games are not affected."},
			action:     "Open the lobby", path: lobbyPath,
		},
		"account.deleted": {
			subject: "Your Galaxy account is deleted", heading: "Your account is deleted",
			paragraphs: []string{"You have left all your games, your race names are released and your devices are signed out.", "This is our last mail. Thank you for playing."},
		},
		"account.blocked": {
			subject: "Your Galaxy account is blocked", heading: "Your account is blocked",
			paragraphs: []string{"An administrator has blocked your account. You have left all your games and can no longer sign in."},
		},
		"lobby.race_name.pending": {
			subject: "You can keep the name “{race}”", heading: "You have earned your name",
			paragraphs: []string{"Your race finished well, so you may register the name {race} and keep it for future games.", "Register it by {expiry}, or it is released."},
			action:     "Register the name", path: accountPath,
		},
		"game.started": {
			subject: "The game “{game}” has begun", heading: "The galaxy is open",
			paragraphs: []string{"“{game}” has begun, and your home world awaits its first orders.", "They are due by {deadline}."},
			action:     "Give your orders", path: playPath,
		},
		"game.turn.reminder": {
			subject: "Your orders for turn {turn} are due in “{game}”", heading: "Your race awaits orders",
			paragraphs: []string{"You have sent nothing for turn {turn} of “{game}”.", "Orders are due by {deadline}."},
			action:     "Give your orders", path: playPath,
		},
		"game.deadline.moved": {
			subject: "Turn {turn} has a new deadline in “{game}”", heading: "The deadline has moved",
			paragraphs: []string{"Orders for turn {turn} of “{game}” are now due by {deadline}.", "Any orders that you have already sent still stand."},
			action:     "Open the game", path: playPath,
		},
		"game.schedule.changed": {
			subject: "The pace has changed in “{game}”", heading: "The game has a new pace",
			paragraphs: []string{"The schedule of “{game}”, or whether its turns may run early, has changed. The game's page shows how it is now.", "Turn {turn} keeps its deadline."},
			action:     "See the schedule", path: gamePath,
		},
		"game.deadline.missed": {
			subject: "You missed turn {turn} of “{game}”", heading: "A turn ran without you",
			paragraphs: []string{"No orders came from you for turn {turn} of “{game}”, so your race carried on as it was.", "One miss does no harm. Any order ends your absence, even an empty one."},
			action:     "Give your orders", path: playPath,
		},
		"game.bot.stepped_in": {
			subject: "A bot looks after your race in “{game}”", heading: "A bot has stepped in",
			paragraphs: []string{"No orders have come from you in “{game}”, so a bot looks after your race from turn {turn} on.", "The race is still yours. Send any order to take it back."},
			action:     "Take your race back", path: playPath,
		},
		"game.removal.near": {
			subject: "Your race is about to leave “{game}”", heading: "Your race is about to be removed",
			paragraphs: []string{"No orders have come from you in “{game}” for some time. Deadlines left before your race is removed: {turns_left}.", "Any order stops the countdown, even an empty one."},
			action:     "Give your orders", path: playPath,
		},
		"game.over_budget": {
			subject: "Turn {turn} is held in “{game}”", heading: "The game needs room",
			paragraphs: []string{"Turn {turn} of “{game}” is held, because neither its owner nor any player has storage left for it. All orders are kept, and nobody is marked absent.", "The game goes on when one of you erases an ended game, or an administrator raises a limit."},
			action:     "See your storage", path: accountPath,
		},
		"lobby.game.inherited": {
			subject: "You now own “{game}”", heading: "The game has passed to you",
			paragraphs: []string{"You are now the owner of “{game}”. You can invite players, pause the game, or hand it to another member."},
			action:     "Open the game", path: gamePath,
		},
		"game.vote.opened": {
			subject: "A vote is open in “{game}”", heading: "Your vote is wanted",
			paragraphs: []string{"In “{game}”, {race} proposes {motion}.", "The vote lapses by {expiry}."},
			action:     "Cast your vote", path: gamePath,
		},
		"game.finished": {
			subject: "The game “{game}” is over", heading: "The game is over",
			paragraphs: []string{"“{game}” ended on turn {turn}. The standings are final, and your reports stay open to you."},
			action:     "See the standings", path: gamePath,
		},
	},
}
