foreach name : ['check', 'search']
  program = executable('bench-' + name, 'bench-' + name + '.c', dependencies: support)
  benchmark(name, program, verbose: true, timeout: 600)
endforeach
