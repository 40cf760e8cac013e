test_paths = [
  '-DSL_SOURCE_ROOT="@0@"'.format(meson.project_source_root()),
  '-DSL_BUILD_ROOT="@0@"'.format(meson.project_build_root()),
]

support = declare_dependency(
  link_with: static_library(
    'support',
    'benchmarks/benchmark.c',
    'support/random-model.c',
    'support/run.c',
    'support/support.c',
    c_args: test_paths,
    dependencies: [core, gio],
  ),
  compile_args: test_paths,
  dependencies: [core, gio],
)

subdir('core')
subdir('edit')
subdir('diagram')
subdir('cli')
subdir('window')
subdir('properties')
subdir('benchmarks')
