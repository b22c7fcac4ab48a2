import { slot } from '$lib/storage';

const remembered = slot<boolean>('localStorage', 'checklist-dismissed');
let dismissed = $state(remembered.read() === true);

export const checklist = {
	get dismissed(): boolean {
		return dismissed;
	},
	set dismissed(value: boolean) {
		remembered.write((dismissed = value));
	}
};
