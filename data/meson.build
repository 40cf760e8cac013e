i18n = import('i18n')

compiled_schemas = gnome.compile_schemas(depend_files: 'org.strandloom.Strandloom.gschema.xml')
install_data(
  'org.strandloom.Strandloom.gschema.xml',
  install_dir: get_option('datadir') / 'glib-2.0' / 'schemas',
)

desktop_file = i18n.merge_file(
  type: 'desktop',
  input: 'org.strandloom.Strandloom.desktop.in',
  output: '@BASENAME@',
  po_dir: '../po',
  install: true,
  install_dir: get_option('datadir') / 'applications',
)
metainfo = i18n.merge_file(
  input: 'org.strandloom.Strandloom.metainfo.xml.in',
  output: '@BASENAME@',
  po_dir: '../po',
  install: true,
  install_dir: get_option('datadir') / 'metainfo',
)
install_data(
  'org.strandloom.Strandloom.mime.xml',
  rename: 'org.strandloom.Strandloom.xml',
  install_dir: get_option('datadir') / 'mime' / 'packages',
)
install_man('man/strandloom.1', 'man/strandloom-cli.1')
install_subdir('examples', install_dir: get_option('datadir') / 'strandloom')

gnome.post_install(
  glib_compile_schemas: true,
  gtk_update_icon_cache: true,
  update_desktop_database: true,
  update_mime_database: true,
)

test(
  'metadata',
  find_program('validate.sh'),
  args: [desktop_file, metainfo],
  suite: 'data',
  protocol: 'tap',
)
