import type english from '../en/record';
import type { Translation } from '../translator';

export default {
	title: 'Ваш послужной список',
	rating: 'Рейтинг',
	reliability: 'Надёжность',
	finished: 'Сыграно игр',
	won: 'Побед',
	drawn: 'Ничьих',
	abandoned: 'Брошено игр',
	deadlines: 'Ходов сдано в срок',
	share: '{met} из {all}',
	percent: '{percent}\u00a0%',
	empty: 'Пока пусто. Чтобы начать его, вступите в открытую игру.',
	text: 'Это видят те, кто играет с вами. Учитываются только открытые игры с другими людьми. Брошенная игра ставит вас на последнее место и снижает надёжность, как три пропущенных хода.',
	newcomer: 'Новичок',
	'line.rating': 'рейтинг {rating}',
	'line.reliability': 'надёжность {percent}\u00a0%',
	'line.games': {
		one: 'побед: {won} в {count} игре',
		few: 'побед: {won} в {count} играх',
		many: 'побед: {won} в {count} играх',
		other: 'побед: {won} в {count} игры'
	},
	'line.abandoned': 'брошено: {count}',
	leaving: 'Если другие люди продолжат играть, игра будет записана вам как брошенная, даже если вы вернётесь.'
} satisfies Translation<typeof english>;
