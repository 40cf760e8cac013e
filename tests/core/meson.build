foreach name : ['check', 'load', 'search', 'syntax', 'terms']
  program = executable('test-' + name, 'test-' + name + '.c', dependencies: support)
  test(name, program, suite: 'core', protocol: 'tap', timeout: 300)
endforeach
