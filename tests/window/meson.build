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

# GLib loses its table of interned strings whenever that grows, as it does under GTK, and the stack
# does not tell this from a real leak. The driver checks that each window is freed instead.
no_leak_check = {'ASAN_OPTIONS': 'detect_leaks=0'}

foreach name : ['corpus', 'drawing', 'files', 'restless', 'results']
  program = executable(
    'test-' + name,
    'test-' + name + '.c',
    link_with: driver,
    dependencies: driver_libraries,
  )
  test(name, program, env: no_leak_check, suite: 'window', protocol: 'tap', timeout: 600, depends: [cli, gui, compiled_schemas])
endforeach

benchmark(
  'window',
  executable('bench-window', 'bench-window.c', link_with: driver, dependencies: driver_libraries),
  verbose: true,
  timeout: 600,
  depends: compiled_schemas,
)
