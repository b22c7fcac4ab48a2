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

      - alert: GalaxyPlayersLockedOut
        expr: min(galaxy_gateway_silence_seconds) > 60
        for: 1m
        labels: { severity: critical }
        annotations: { summary: "No gateway can serve players. Check the gateways and Redis." }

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
