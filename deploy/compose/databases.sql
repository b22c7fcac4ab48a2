-- Postgres runs this once, when its volume is new. The image creates the game database itself.
CREATE DATABASE temporal;
CREATE DATABASE temporal_visibility;
