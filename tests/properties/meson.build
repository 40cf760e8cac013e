foreach name, extra : {'checker': [], 'exchanges': [], 'group': [], 'locations': [], 'search': ['enumerator.c']}
  program = executable('test-' + name, 'test-' + name + '.c', extra, dependencies: support)
  test(name, program, suite: 'properties', protocol: 'tap', timeout: 600)
endforeach
