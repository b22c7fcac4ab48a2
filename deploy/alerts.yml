# Prometheus alert rules. They expect every Galaxy process under the job "galaxy".
groups:
  - name: galaxy
    rules:
      - alert: GalaxyProcessDown
        expr: up{job="galaxy"} == 0
        for: 2m
        labels: { severity: critical }
        annotations: { summary: "{{ $labels.instance }} does not answer." }

      - alert: GalaxyDatabaseDown
        expr: min(galaxy_database_up) == 0
        for: 1m
        labels: { severity: critical }
        annotations: { summary: "An api cannot read Postgres." }

      - alert: GalaxyDiskLow
        expr: min(galaxy_disk_free_bytes) < clamp_max(min(galaxy_disk_size_bytes) / 10, 5 * 2^30)
        for: 5m
        labels: { severity: warning }
        annotations: { summary: "The database's disk is nearly full. Free some space, or enlarge it." }

      - alert: GalaxyDiskFull
        expr: max(galaxy_disk_full) == 1
        labels: { severity: critical }
        annotations: { summary: "The database's disk is full. Orders are refused and deadlines wait until there is room." }

      - alert: GalaxyDatabaseRefusesWrites
        expr: min(galaxy_database_writable) == 0 and min(galaxy_database_up) == 1 and max(galaxy_disk_full) == 0
        for: 1m
        labels: { severity: critical }
        annotations: { summary: "Postgres answers but stores no orders, as when it is read-only. Run galaxy doctor." }

      - alert: GalaxyPlayersLockedOut
        expr: min(galaxy_gateway_silence_seconds) > 60
        for: 1m
        labels: { severity: critical }
        annotations: { summary: "Players cannot save orders. Check the proxy, the gateways, Redis and Postgres with galaxy doctor." }

      - alert: GalaxyBackupTooOld
        expr: max(galaxy_backup_age_seconds) > max(galaxy_backup_max_age_seconds)
        for: 10m
        labels: { severity: critical }
        annotations: { summary: "The last good backup is too old. galaxy doctor says why the next one fails." }

      - alert: GalaxyMaintenanceLeftOn
        expr: max(galaxy_maintenance_seconds) > 2 * 3600
        labels: { severity: warning }
        annotations: { summary: "The server has been closed for maintenance for over two hours, and runs no turn." }

      - alert: GalaxyCertificateExpiring
        expr: galaxy_gateway_certificate_expiry_seconds - time() < 7 * 86400
        for: 10m
        labels: { severity: warning }
        annotations: { summary: "The certificate is missing, or expires within a week. Run galaxy doctor." }

      - alert: GalaxyTurnsOverdue
        expr: max(galaxy_games_overdue) > 0
        for: 5m
        labels: { severity: critical }
        annotations: { summary: "Turns are not running. Check the workers, then the game workflows in the Temporal UI." }

      - alert: GalaxyGamesFaulted
        expr: max(galaxy_games_faulted) > 0
        labels: { severity: critical }
        annotations: { summary: "An engine failure has paused a game. Only an admin can resume it." }

      - alert: GalaxyOutboxStuck
        expr: max(galaxy_outbox_age_seconds) > 120
        for: 2m
        labels: { severity: critical }
        annotations: { summary: "Work is not reaching Temporal, login codes included. Check Temporal and the workers." }

      - alert: GalaxyMailDelayed
        expr: max(galaxy_mail_age_seconds) > 900 and max(galaxy_mail_waiting) > 2
        for: 5m
        labels: { severity: warning }
        annotations: { summary: "Mail is piling up. Run galaxy doctor to check the relay." }

      - alert: GalaxyMailMisconfigured
        expr: sum(increase(galaxy_mail_attempts_total{outcome="misconfigured"}[10m])) > 0
        labels: { severity: critical }
        annotations: { summary: "The relay refuses our credentials or sender, so nobody gets a login code. Run galaxy doctor." }

      - alert: GalaxyEnginesRestarting
        expr: sum(increase(galaxy_engine_restarts_total[15m])) > 5
        labels: { severity: warning }
        annotations: { summary: "Engines keep being recreated. Check the Docker hosts and the engines' memory limit." }
