icon_resources = gnome.compile_resources('icon-resources', 'icons.gresource.xml', c_name: 'sl_icons')

hicolor = get_option('datadir') / 'icons' / 'hicolor'
install_data(
  'scalable/apps/org.strandloom.Strandloom.svg',
  install_dir: hicolor / 'scalable' / 'apps',
)
install_data(
  'scalable/apps/org.strandloom.Strandloom-symbolic.svg',
  install_dir: hicolor / 'symbolic' / 'apps',
)
