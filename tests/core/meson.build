foreach name : ['check', 'exponents', 'inputs', 'load', 'locations', 'logic', 'output', 'search', 'syntax', 'terms']
  program = executable('test-' + name, 'test-' + name + '.c', dependencies: support)
  test(name, program, suite: 'core', protocol: 'tap', timeout: 300)
endforeach

glib_for_tsan = []
if get_option('b_sanitize') == 'thread'
  wraps = []
  foreach name : ['mutex_lock', 'mutex_trylock', 'mutex_unlock', 'cond_wait', 'cond_wait_until', 'atomic_rc_box_release_full']
    wraps += '-Wl,--wrap=g_' + name
  endforeach
  glib_for_tsan = declare_dependency(sources: files('../support/glib-for-tsan.c'), link_args: wraps)
endif
program = executable('test-threads', 'test-threads.c', dependencies: [support, glib_for_tsan])
test('threads', program, suite: 'core', protocol: 'tap', timeout: 300)

# To fuzz, from the root of the tree:
#   CC=clang meson setup build-fuzz -Dfuzz=true -Db_sanitize=address,undefined -Db_lundef=false \
#     -Doptimization=1 -Dwerror=false -Dc_args=-fsanitize=fuzzer-no-link
#   ninja -C build-fuzz tests/core/fuzzer && mkdir -p build-fuzz/corpus
#   SL_FUZZ=loader build-fuzz/tests/core/fuzzer -max_total_time=600 build-fuzz/corpus tests/models
# Put each find in tests/fuzz/inputs.
# A leak of a multiple of 16384 bytes is no find: GLib never frees its table of interned strings.
replay = executable('test-replay', '../fuzz/test-replay.c', '../fuzz/targets.c', dependencies: support)
test('replay', replay, suite: 'core', protocol: 'tap', timeout: 300)

fuzzer = static_library('entry', '../fuzz/entry.c', dependencies: support)
if get_option('fuzz')
  executable('fuzzer', '../fuzz/targets.c', link_whole: fuzzer, dependencies: support, link_args: '-fsanitize=fuzzer')
endif
