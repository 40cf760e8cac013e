foreach name : ['check', 'search', 'startup']
  program = executable('bench-' + name, 'bench-' + name + '.c', dependencies: support)
  benchmark(name, program, verbose: true, timeout: 600)
endforeach
