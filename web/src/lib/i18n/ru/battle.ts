import type english from '../en/battle';
import type { Translation } from '../translator';

export default {
	title: 'Битва у планеты {planet}',
	scene: 'Флоты вокруг планеты {planet}. Протокол ниже описывает то же словами.',
	left: '{left} из {ships}',
	play: 'Воспроизвести',
	pause: 'Пауза',
	rewind: 'В начало',
	stepBack: 'Предыдущий выстрел',
	stepForward: 'Следующий выстрел',
	speed: 'Скорость',
	timeline: 'Момент битвы',
	opening: 'Перед битвой',
	position: 'Выстрел {shot} из {shots}',
	outcome: 'Битва окончена',
	protocol: 'Протокол битвы',
	destroyed: '{attacker} стреляет в {defender}: уничтожен',
	survived: '{attacker} стреляет в {defender}: защита выдержала',
	earlier: 'Предыдущие выстрелы',
	later: 'Следующие выстрелы',
	noShots: 'Выстрелов не записано.',
	truncated: {
		one: 'Бой продолжался после конца записи: уничтожен ещё {count} корабль.',
		few: 'Бой продолжался после конца записи: уничтожено ещё {count} корабля.',
		many: 'Бой продолжался после конца записи: уничтожено ещё {count} кораблей.',
		other: 'Бой продолжался после конца записи: уничтожено ещё {count} корабля.'
	}
} satisfies Translation<typeof english>;
