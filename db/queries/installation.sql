-- name: GetInstallationID :one
SELECT installation_id FROM installation;
