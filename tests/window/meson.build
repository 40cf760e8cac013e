driver_libraries = [
  support,
  ui,
  dependency('gtk4-x11', include_type: 'system'),
  dependency('x11', include_type: 'system'),
]
driver = static_library(
  'driver',
  application_sources,
  'display.c',
  'driver.c',
  dependencies: driver_libraries,
)

foreach name : ['chooser', 'corpus', 'drawing', 'files', 'restless', 'results', 'soak']
  program = executable(
    'test-' + name,
    'test-' + name + '.c',
    link_with: driver,
    dependencies: driver_libraries,
  )
  test(
    name,
    program,
    suite: 'window',
    protocol: 'tap',
    timeout: 600,
    depends: [cli, gui, compiled_schemas],
    # GLib's own allocator keeps what is freed, which the soak test would count.
    env: {'G_SLICE': 'always-malloc'},
  )
endforeach

benchmark(
  'window',
  executable('bench-window', 'bench-window.c', link_with: driver, dependencies: driver_libraries),
  verbose: true,
  timeout: 600,
  depends: compiled_schemas,
)
