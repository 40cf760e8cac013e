edit_sources = files(
  'arrows.c',
  'assumptions.c',
  'completion.c',
  'editor.c',
  'events.c',
  'form.c',
  'herald.c',
  'indirection.c',
  'label.c',
  'positions.c',
  'questions.c',
  'roles.c',
  'sorts.c',
  'strands.c',
  'uses.c',
  'variables.c',
)

edit = declare_dependency(
  link_with: static_library('edit', edit_sources, dependencies: core),
  dependencies: core,
)
