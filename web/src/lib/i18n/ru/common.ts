import type english from '../en/common';
import type { Translation } from '../translator';

export default {
	loading: 'Загрузка…',
	replay: 'Смотреть повтор',
	retry: 'Повторить',
	cancel: 'Отмена',
	close: 'Закрыть',
	dismiss: 'Скрыть',
	save: 'Сохранить',
	showMore: 'Показать ещё',
	language: 'Язык',
	loadFailed: 'Не удалось загрузить',
	offline: 'Нет связи. Подключаемся…',
	due: 'вот-вот',
	onHold: 'отложен',
	days: '{count} д',
	hours: '{count} ч',
	minutes: '{count} мин',
	seconds: '{count} с',
	'notFound.title': 'Неизведанный космос',
	'notFound.text': 'По этим координатам страницы нет.',
	'crashed.title': 'Сигнал потерян',
	'crashed.text': 'Не удалось открыть страницу. Проверьте связь и обновите её.',
	reload: 'Обновить страницу',
	toLobby: 'Вернуться в лобби',
	goBack: 'Назад',
	pitch:
		'Проектируйте корабли, заселяйте миры и торгуйтесь с соперниками. Каждый отдаёт приказы, когда удобно, а галактика делает ход разом.',
	motto: 'Ход за ходом —\nк власти над галактикой.',
	'field.required': 'Заполните это поле.',
	'field.invalid': 'Значение неполное или неверное.',
	'field.number': 'Введите число, например {example}.',
	'field.whole': 'Введите целое число.',
	'field.min': 'Не меньше {min}.',
	'field.max': 'Не больше {max}.'
} satisfies Translation<typeof english>;
