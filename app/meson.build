cli_sources = files(
  'cli/analyze.c',
  'cli/bundles.c',
  'cli/check.c',
  'cli/command.c',
  'cli/cpsa.c',
  'cli/json-report.c',
  'cli/main.c',
)

cli = executable('strandloom-cli', cli_sources, dependencies: [core, json_glib], install: true)
alias_target('programs', cli)
