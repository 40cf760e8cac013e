subdir('cli')
cli = executable('strandloom-cli', cli_sources, dependencies: [core, json_glib], install: true)

alias_target('programs', cli)
