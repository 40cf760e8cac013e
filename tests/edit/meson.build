foreach name, library : {'gestures': edit, 'labels': edit, 'sequences': ui}
  program = executable('test-' + name, 'test-' + name + '.c', dependencies: [support, library])
  test(name, program, suite: 'edit', protocol: 'tap', timeout: 600)
endforeach
