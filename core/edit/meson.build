edit_sources = files(
  'editor.c',
)

edit = declare_dependency(
  link_with: static_library('edit', edit_sources, dependencies: core),
  dependencies: core,
)
