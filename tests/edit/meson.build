foreach name, library : {'gestures': edit, 'labels': edit, 'sequences': ui}
  program = executable('test-' + name, 'test-' + name + '.c', dependencies: [support, library])
  test(name, program, suite: 'edit', protocol: 'tap', timeout: 600)
endforeach

typing = static_library('fuzz-typing', 'fuzz-typing.c', dependencies: [support, edit])
if get_option('fuzz')
  executable('fuzzer', link_whole: typing, dependencies: [support, edit], link_args: '-fsanitize=fuzzer')
endif
