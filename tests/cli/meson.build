foreach name : ['cli']
  program = executable('test-' + name, 'test-' + name + '.c', dependencies: [support, json_glib])
  test(name, program, suite: 'cli', protocol: 'tap', timeout: 300, depends: cli)
endforeach
