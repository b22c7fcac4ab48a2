import type english from '../en/errors';
import type { Translation } from '../translator';

export default {
	offline: 'Сервер недоступен. Проверьте подключение.',
	unverified: 'Ответ не подписан сервером и был отброшен. Обновите страницу.',
	unknown: 'Что-то пошло не так. Попробуйте ещё раз.',
	unauthenticated: 'Сеанс завершён. Войдите снова.',
	invalid_argument: 'Сервер не смог прочитать запрос. Обновите страницу.',
	failed_precondition: 'Запрос устарел, пока шёл до сервера. Попробуйте ещё раз.',
	already_exists: 'Этот запрос уже получен.',
	unimplemented: 'Сервер не поддерживает это действие. Обновите страницу.',
	resource_exhausted: 'Слишком много запросов. Подождите немного и повторите.',
	unavailable: 'Сервис временно недоступен. Попробуйте чуть позже.',
	service_unavailable: 'Сервис временно недоступен. Попробуйте чуть позже.',
	rate_limited: 'Слишком много попыток. Подождите немного и повторите.',
	invalid_request: 'Сервер не принял запрос.',
	invalid_code: 'Код не подходит. Проверьте его и попробуйте снова.',
	forbidden: 'У вас нет на это прав.',
	not_found: 'Этого не существует, или у вас нет доступа.',
	conflict: 'Сейчас это невозможно.',
	internal_error: 'На сервере произошёл сбой. Попробуйте ещё раз.',
	turn_already_closed: 'Этот ход уже сыгран.',
	game_paused: 'Игра на паузе.'
} satisfies Translation<typeof english>;
