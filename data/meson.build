compiled_schemas = gnome.compile_schemas(depend_files: 'org.strandloom.Strandloom.gschema.xml')
install_data(
  'org.strandloom.Strandloom.gschema.xml',
  install_dir: get_option('datadir') / 'glib-2.0' / 'schemas',
)
