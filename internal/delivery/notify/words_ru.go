package notify

import (
	"fmt"
	"time"
)

var (
	russianWeekdays = [...]string{"воскресенье", "понедельник", "вторник", "среда", "четверг", "пятница", "суббота"}
	russianMonths   = [...]string{
		"января", "февраля", "марта", "апреля", "мая", "июня", "июля", "августа", "сентября", "октября", "ноября", "декабря",
	}
)

var russian = phrasebook{
	unsubscribe: "Отключить напоминания и другие необязательные письма",
	date: func(at time.Time) string {
		return fmt.Sprintf("%s, %d %s, %s", russianWeekdays[at.Weekday()], at.Day(), russianMonths[at.Month()-1], at.Format("15:04"))
	},
	motions: map[string]string{"pause": "сделать паузу", "resume": "продолжить игру", "extend": "продлить этот ход", "draw": "ничью"},
	glances: map[string]string{
		"game.started":               "Игра началась. Родная планета ждёт первых приказов.",
		"game.turn.ready":            "Ход {turn} готов. Посмотрите, что произошло.",
		"game.turn.reminder":         "Пора отдать приказы на ход {turn}. Срок: {deadline}.",
		"game.vote.opened":           "Идёт голосование. Срок: {expiry}.",
		"diplomail.message.received": "Вам пришло письмо.",
	},
	news: newsWording{
		subject: "Новости ваших игр в Galaxy", heading: "Пока вас не было", action: "Открыть Galaxy",
		turn: "«{game}»: ход {turn} готов.", letters: "«{game}»: непрочитанных писем — {count}.", more: "Новости есть и в других играх.",
		footnote: "Вы включили эти письма в учётной записи. Они приходят не чаще раза в час.",
	},
	letters: map[string]wording{
		"lobby.invite.received": {
			subject: "Вас приглашают сыграть в Galaxy", heading: "Для вас есть место",
			paragraphs: []string{"Вас приглашают возглавить расу в игре «{game}».", "Срок приглашения: {expiry}."},
			action:     "Открыть приглашение", path: lobbyPath,
		},
		"lobby.application.approved": {
			subject: "Вы приняты в игру «{game}»", heading: "Заявка одобрена",
			paragraphs: []string{"Место в игре «{game}» ваше. Мы сообщим, когда она начнётся.", "Ваша раса — {race}."},
			action:     "Открыть игру", path: gamePath,
		},
		"lobby.application.rejected": {
			subject: "Ваша заявка в игру «{game}»", heading: "В этот раз не вышло",
			paragraphs: []string{"Заявку в игру «{game}» отклонили. Поищите место в другой игре или создайте свою."},
			action:     "Найти игру", path: lobbyPath,
		},
		"lobby.membership.removed": {
			subject: "Вы больше не участвуете в игре «{game}»", heading: "Вас исключили из игры",
			paragraphs: []string{"Вы больше не участвуете в игре «{game}». Полученные в ней письма по-прежнему можно читать."},
			action:     "Открыть лобби", path: lobbyPath,
		},
		"lobby.membership.blocked": {
			subject: "Вас заблокировали в игре «{game}»", heading: "Вас заблокировали в игре",
			paragraphs: []string{"Вы больше не участвуете в игре «{game}» и не сможете в неё вернуться. Других ваших игр это не касается."},
			action:     "Открыть лобби", path: lobbyPath,
		},
		"account.deleted": {
			subject: "Ваша учётная запись в Galaxy удалена", heading: "Учётная запись удалена",
			paragraphs: []string{"Вы вышли из всех игр, имена ваших рас освобождены, а сеансы на устройствах завершены.", "Это наше последнее письмо. Спасибо за игру."},
		},
		"account.blocked": {
			subject: "Ваша учётная запись в Galaxy заблокирована", heading: "Учётная запись заблокирована",
			paragraphs: []string{"Администратор заблокировал вашу учётную запись. Вы исключены из всех игр и больше не сможете войти."},
		},
		"lobby.race_name.pending": {
			subject: "Имя «{race}» может остаться за вами", heading: "Вы заслужили своё имя",
			paragraphs: []string{"Ваша раса достойно завершила игру, поэтому имя {race} можно закрепить за собой.", "Срок: {expiry}. После него имя освободится."},
			action:     "Закрепить имя", path: accountPath,
		},
		"game.started": {
			subject: "Игра «{game}» началась", heading: "Галактика открыта",
			paragraphs: []string{"Игра «{game}» началась: родная планета ждёт первых приказов.", "Срок: {deadline}."},
			action:     "Отдать приказы", path: playPath,
		},
		"game.turn.reminder": {
			subject: "Пора отдать приказы на ход {turn} в игре «{game}»", heading: "Ваша раса ждёт приказов",
			paragraphs: []string{"Вы ещё не отдали приказы на ход {turn} в игре «{game}».", "Срок: {deadline}."},
			action:     "Отдать приказы", path: playPath,
		},
		"game.deadline.moved": {
			subject: "У хода {turn} новый срок в игре «{game}»", heading: "Срок перенесён",
			paragraphs: []string{"Новый срок приказов на ход {turn} в игре «{game}»: {deadline}.", "Уже отданные приказы остаются в силе."},
			action:     "Открыть игру", path: playPath,
		},
		"game.schedule.changed": {
			subject: "Изменился темп игры «{game}»", heading: "У игры новый темп",
			paragraphs: []string{"В игре «{game}» изменилось расписание или правило о досрочных ходах. Новые условия — на странице игры.", "Срок хода {turn} остаётся прежним."},
			action:     "Посмотреть расписание", path: gamePath,
		},
		"game.deadline.missed": {
			subject: "Вы пропустили ход {turn} в игре «{game}»", heading: "Ход прошёл без вас",
			paragraphs: []string{"На ход {turn} в игре «{game}» от вас не было приказов, и раса жила по-прежнему.", "Один пропуск не страшен. Отсутствие прервёт любой приказ, даже пустой."},
			action:     "Отдать приказы", path: playPath,
		},
		"game.bot.stepped_in": {
			subject: "За вашей расой в игре «{game}» присматривает бот", heading: "Вас подменяет бот",
			paragraphs: []string{"В игре «{game}» от вас не было приказов, поэтому с хода {turn} за вашей расой присматривает бот.", "Раса по-прежнему ваша. Чтобы вернуть управление, отправьте любой приказ."},
			action:     "Вернуть управление", path: playPath,
		},
		"game.removal.near": {
			subject: "Ваша раса скоро выбудет из игры «{game}»", heading: "Ваша раса скоро выбудет",
			paragraphs: []string{"В игре «{game}» от вас давно нет приказов. Осталось ходов до выбывания: {turns_left}.", "Отсчёт остановит любой приказ, даже пустой."},
			action:     "Отдать приказы", path: playPath,
		},
		"game.over_budget": {
			subject: "Ход {turn} в игре «{game}» отложен", heading: "Игре не хватает места",
			paragraphs: []string{"Ход {turn} в игре «{game}» отложен: ни у владельца, ни у игроков не осталось места, чтобы его сохранить. Все приказы в силе, пропуск никому не засчитан.", "Игра продолжится, когда кто-нибудь из вас сотрёт завершённую игру или администратор увеличит лимит."},
			action:     "Посмотреть хранилище", path: accountPath,
		},
		"lobby.game.inherited": {
			subject: "Теперь вы владелец игры «{game}»", heading: "Игра перешла к вам",
			paragraphs: []string{"Теперь вы владелец игры «{game}». Вы можете приглашать игроков, ставить игру на паузу или передать её другому участнику."},
			action:     "Открыть игру", path: gamePath,
		},
		"game.vote.opened": {
			subject: "Голосование в игре «{game}»", heading: "Нужен ваш голос",
			paragraphs: []string{"В игре «{game}» раса {race} предлагает {motion}.", "Крайний срок голосования — {expiry}."},
			action:     "Проголосовать", path: gamePath,
		},
		"game.finished": {
			subject: "Игра «{game}» окончена", heading: "Игра окончена",
			paragraphs: []string{"Игра «{game}» завершилась на ходу {turn}. Итоги подведены, а ваши отчёты остаются доступны."},
			action:     "Посмотреть итоги", path: gamePath,
		},
	},
}
