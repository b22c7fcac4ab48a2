package diplomail

type systemWords struct{ subject, body string }

// systemNotice is a message that the platform writes.
type systemNotice struct {
	event, scope     string
	english, russian systemWords
}

var (
	paused = systemNotice{
		event: "game.paused", scope: scopeGame,
		english: systemWords{"The game is paused", "“{game}” is paused. No turn runs and no orders are taken until it resumes. Your saved orders are kept, and the pause does not count as absence."},
		russian: systemWords{"Игра приостановлена", "Игра «{game}» приостановлена. Пока она не возобновится, ходы не идут и приказы не принимаются. Сохранённые приказы остаются в силе, а пауза не считается пропуском."},
	}
	pausedByFault = systemNotice{
		event: "game.paused", scope: scopeGame,
		english: systemWords{"The game is paused", "The server could not run a turn of “{game}”, so the game is paused until an administrator resumes it. Your saved orders are kept, and the pause does not count as absence."},
		russian: systemWords{"Игра приостановлена", "Сервер не смог рассчитать ход, поэтому игра «{game}» приостановлена, пока её не возобновит администратор. Сохранённые приказы остаются в силе, а пауза не считается пропуском."},
	}
	cancelled = systemNotice{
		event: "game.cancelled", scope: scopeGame,
		english: systemWords{"The game is cancelled", "“{game}” is cancelled, and no more turns will run. You can still read your mail here."},
		russian: systemWords{"Игра отменена", "Игра «{game}» отменена, новых ходов не будет. Почту по-прежнему можно читать."},
	}
	calledOff = systemNotice{
		event: "game.cancelled", scope: scopeGame,
		english: systemWords{"The game is called off", "Too few players came to “{game}”: {members} of the {needed} that it needed. Other open games are in the lobby."},
		russian: systemWords{"Игра не состоялась", "В игру «{game}» пришло слишком мало игроков: {members} из {needed}. Другие открытые игры ждут вас в лобби."},
	}
	startGivenUp = systemNotice{
		event: "game.cancelled", scope: scopeGame,
		english: systemWords{"The game is called off", "The server could not create the galaxy of “{game}”, or none of its players had room to store it. Other open games are in the lobby."},
		russian: systemWords{"Игра не состоялась", "Сервер не смог создать галактику для игры «{game}», или ни у кого из игроков не хватило места для неё. Другие открытые игры ждут вас в лобби."},
	}
	removed = systemNotice{
		event: "membership.removed", scope: scopeSingle,
		english: systemWords{"You were removed from the game", "The owner or an administrator has removed you from “{game}”. You can no longer give orders or send mail there, but you can still read what you received."},
		russian: systemWords{"Вас исключили из игры", "Владелец или администратор исключил вас из игры «{game}». Отдавать приказы и писать в ней больше нельзя, но полученные письма можно читать."},
	}
	blocked = systemNotice{
		event: "membership.blocked", scope: scopeSingle,
		english: systemWords{"You were blocked from the game", "The owner or an administrator has blocked you from “{game}”, so you cannot join it again. You can still read the mail that you received."},
		russian: systemWords{"Вас заблокировали в игре", "Владелец или администратор заблокировал вас в игре «{game}», вернуться в неё нельзя. Полученные письма по-прежнему можно читать."},
	}
	left = systemNotice{
		event: "membership.removed", scope: scopeSingle,
		english: systemWords{"You left the game", "You have left “{game}”. You can still read the mail that you received."},
		russian: systemWords{"Вы вышли из игры", "Вы вышли из игры «{game}». Полученные письма по-прежнему можно читать."},
	}
	botTookOver = systemNotice{
		event: "absence.bot_took_over", scope: scopeSingle,
		english: systemWords{"A bot looks after your race", "No orders came from you in “{game}”, so a bot now looks after your race. Send any order, even an empty one, to take it back."},
		russian: systemWords{"За вашей расой присматривает бот", "В игре «{game}» от вас не было приказов, поэтому за вашей расой присматривает бот. Чтобы вернуть управление, отправьте любой приказ, даже пустой."},
	}
	absenceWarning = systemNotice{
		event: "absence.warning", scope: scopeSingle,
		english: systemWords{"Your race is about to leave the galaxy", "Your race will be removed from “{game}” unless you send an order. Turns left: {turns}. Any order stops the countdown, even an empty one."},
		russian: systemWords{"Ваша раса скоро покинет галактику", "Если вы не отправите приказ, ваша раса выбудет из игры «{game}». Осталось ходов: {turns}. Отсчёт остановит любой приказ, даже пустой."},
	}
	removedForAbsence = systemNotice{
		event: "absence.removed", scope: scopeSingle,
		english: systemWords{"Your race has left the galaxy", "No orders came before the countdown ended, so your race was removed from “{game}”. Its ships are gone and its planets are uninhabited."},
		russian: systemWords{"Ваша раса покинула галактику", "До конца отсчёта приказов не поступило, поэтому ваша раса выбыла из игры «{game}». Её корабли исчезли, а планеты опустели."},
	}
)
