export interface Account {
	user_id: string;
	user_name: string;
	email: string;
	display_name: string;
	preferred_language: string;
	time_zone: string;
}
