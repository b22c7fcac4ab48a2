# For `promtool test rules`. Each signal is healthy for half an hour and then goes bad.
rule_files: [alerts.yml]
tests:
  - interval: 1m
    input_series:
      - { series: 'up{job="galaxy", instance="api"}', values: 1x30 0x20 }
      - { series: galaxy_database_up, values: 1x30 0x20 }
      - { series: galaxy_disk_size_bytes, values: 100e9x50 }
      - { series: galaxy_disk_free_bytes, values: 6e9x30 5e9x20 }
      - { series: galaxy_disk_full, values: 0x30 1x20 }
      - { series: galaxy_database_writable, values: 1x30 0x20 }
      - { series: galaxy_gateway_silence_seconds, values: 2x30 60+60x20 }
      - { series: galaxy_games_overdue, values: 0x10 1x2 0x17 3x20 }
      - { series: galaxy_games_faulted, values: 0x30 1x20 }
      - { series: galaxy_backup_age_seconds, values: 127800+60x50 }
      - { series: galaxy_backup_max_age_seconds, values: 129600x50 }
      - { series: galaxy_maintenance_seconds, values: 5400+60x50 }
      - { series: galaxy_outbox_age_seconds, values: 0x30 60+60x20 }
      - { series: galaxy_mail_age_seconds, values: 0+60x50 }
      - { series: galaxy_mail_waiting, values: 1x30 9x20 }
      - { series: 'galaxy_mail_attempts_total{outcome="sent"}', values: 0+1x50 }
      - { series: 'galaxy_mail_attempts_total{outcome="misconfigured"}', values: 0x30 1+1x20 }
      - { series: galaxy_engine_restarts_total, values: 0x10 2x19 2+1x20 }
    promql_expr_test:
      - expr: count(max_over_time(ALERTS{alertstate="firing"}[30m]))
        eval_time: 30m
        exp_samples: []
      - expr: count(ALERTS{alertstate="firing"})
        eval_time: 45m
        exp_samples: [{ value: 13 }]

  # A certificate with a week and ten minutes left.
  - interval: 1m
    input_series:
      - { series: galaxy_gateway_certificate_expiry_seconds, values: 605400x30 }
    promql_expr_test:
      - expr: count(ALERTS)
        eval_time: 9m
        exp_samples: []
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 25m
        exp_samples: [{ labels: '{alertname="GalaxyCertificateExpiring"}', value: 1 }]

  # A database that is read-only, with room to spare.
  - interval: 1m
    input_series:
      - { series: galaxy_database_up, values: 1x5 }
      - { series: galaxy_disk_full, values: 0x5 }
      - { series: galaxy_database_writable, values: 0x5 }
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 5m
        exp_samples: [{ labels: '{alertname="GalaxyDatabaseRefusesWrites"}', value: 1 }]
