import type english from '../en/maintenance';
import type { Translation } from '../translator';

export default {
	title: 'На сервере идут работы.',
	text: 'Смотреть можно всё, а менять пока ничего нельзя. Ходы не считаются; если работы помешают успеть к сроку, он сдвинется.',
	inGame: 'Ходы не считаются. Ваши команды подождут на этом устройстве и уйдут после работ.',
	note: 'От администратора: {note}'
} satisfies Translation<typeof english>;
