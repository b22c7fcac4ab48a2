import type english from '../en/schedule';
import type { Translation } from '../translator';

export default {
	rhythm: 'Ходы',
	'rhythm.daily': 'Каждый день',
	'rhythm.weekdays': 'По будням',
	'rhythm.thrice': 'Понедельник, среда и пятница',
	'rhythm.weekly': 'Раз в неделю',
	'rhythm.twiceDaily': 'Дважды в день',
	'rhythm.interval': 'Через равные промежутки',
	'rhythm.custom': 'Своё расписание',
	interval: 'Время на ход',
	weekday: 'День',
	time: 'Срок',
	zone: 'Часовой пояс',
	custom: 'Расписание',
	'custom.hint': 'В формате cron, например «0 18 * * tue,sat», или «@every 36h».',
	preview: 'Ближайшие сроки по вашему времени ({zone})',
	tooSoon: 'Если от старта игры до срока меньше половины хода, он пропускается.',
	'says.daily': 'Каждый день в {time}',
	'says.weekdays': 'По будням в {time}',
	'says.thrice': 'Пн, ср и пт в {time}',
	'says.weekly': 'Раз в неделю: {weekday}, {time}',
	'says.twiceDaily': 'Каждый день в {time} и {later}',
	'says.interval': 'На ход — {span}',
	'says.custom': 'По расписанию {schedule}'
} satisfies Translation<typeof english>;
