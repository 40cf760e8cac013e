scenes = declare_dependency(
  link_with: static_library('scenes', 'scenes.c', dependencies: [support, diagram]),
  dependencies: [support, diagram],
)

foreach name : ['exports', 'figures', 'layout', 'render', 'storage', 'tree']
  program = executable('test-' + name, 'test-' + name + '.c', dependencies: scenes)
  test(name, program, suite: 'diagram', protocol: 'tap', timeout: 900, depends: [cli, render])
endforeach

benchmark(
  'diagram',
  executable('bench-diagram', 'bench-diagram.c', dependencies: scenes),
  verbose: true,
  timeout: 600,
)
