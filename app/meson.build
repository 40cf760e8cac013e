subdir('cli')
cli = executable(
  'strandloom-cli',
  cli_sources,
  dependencies: [core, json_glib.partial_dependency(compile_args: true), dependency('dl')],
  install: true,
)

render = executable(
  'strandloom-render',
  'cli/command.c',
  'render/main.c',
  dependencies: diagram,
  install: true,
  install_dir: get_option('libexecdir'),
)

application_sources = files('gui/application.c')
gui = executable('strandloom', application_sources, 'gui/main.c', dependencies: ui, install: true)

alias_target('programs', cli, render, gui, compiled_schemas)
