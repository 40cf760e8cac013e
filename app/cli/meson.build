cli_sources = files(
  'analyze.c',
  'bundles.c',
  'check.c',
  'command.c',
  'cpsa.c',
  'json-glib.c',
  'json-report.c',
  'main.c',
)
