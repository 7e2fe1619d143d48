py.install_sources('__init__.py', 'exact.py', 'api.pyi', 'exports.pyi', subdir: 'nigstats/_kernel')

py.install_sources('../special.pxd', subdir: 'nigstats')

# For every module that cimports from this folder.
kernel_headers = include_directories('.')

py.extension_module(
  'api', 'api.pyx',
  c_args: [
    '-DPROJECT_VERSION="@0@"'.format(meson.project_version()),
    '-DCOMPILER_VERSION="@0@ @1@"'.format(cpp.get_id(), cpp.version()),
  ],
  dependencies: numpy,
  override_options: glue_options,
  subdir: 'nigstats/_kernel',
  install: true,
)
py.extension_module(
  'exports', 'exports.pyx',
  override_options: glue_options,
  subdir: 'nigstats/_kernel',
  install: true,
)

avx2_flags = ['-mavx2', '-mfma']
can_use_avx = not is_scalar and host_machine.cpu_family() == 'x86_64' and cpp.has_argument('-mavx512dq')
if can_use_avx and host_machine.system() in ['windows', 'cygwin'] and cpp.get_id() == 'gcc'
  # On Windows, gcc may use aligned AVX moves on a stack that it has not aligned (gcc bug 54412), which crashes.
  # Since binutils 2.38, the assembler can turn them into unaligned moves, which are as fast.
  unaligned_moves = '-Wa,-muse-unaligned-vector-move'
  avx2_flags += unaligned_moves
  can_use_avx = cpp.has_argument(unaligned_moves)
  if not can_use_avx
    warning('nigstats is built without AVX2, and will be slower: that needs binutils 2.38 or newer.')
  endif
endif

instruction_sets = {'baseline': []}
if can_use_avx
  instruction_sets += {'avx2': avx2_flags, 'avx512': avx2_flags + ['-mavx512f', '-mavx512dq']}
endif
if get_option('isa') not in ['all', 'scalar']
  instruction_sets = {get_option('isa'): instruction_sets[get_option('isa')]}
endif

builds = {}
foreach name, flags : instruction_sets
  builds += {name: flags}
  if name != 'baseline'
    builds += {name + '_narrow': flags + '-DNARROW_BUILD'}
  endif
endforeach

tuning = []
if not is_scalar and get_option('optimization') in ['2', '3']
  # A block that crosses a call goes through memory, so `inline` is an order, except in debug builds.
  # The source asks for each true call by name: see out_of_line in simd/vec.pxd.
  tuning += '-DCYTHON_INLINE=inline __attribute__((always_inline, unused))'
  if cpp.get_id() == 'gcc'
    # The source is vectorised and unrolled by hand. These passes only lengthen the build, by a fifth.
    tuning += ['-O2', '-fno-tree-vectorize', '-fno-tree-pta', '-fno-tree-pre', '-fno-gcse', '-fno-code-hoisting']
  endif
endif

kernel_source = custom_target(
  input: 'ufunc/entry_points.pyx',
  output: 'entry_points.cpp',
  depfile: 'entry_points.cpp.dep',
  command: [
    meson.get_compiler('cython').cmd_array(), '--cplus', '--depfile', cython_options,
    '--module-name', 'nigstats._kernel.entry_points', '@INPUT@', '-o', '@OUTPUT@',
  ],
)

foreach name, flags : builds
  py.extension_module(
    name, kernel_source,
    cpp_args: flags + tuning + ('-DPyInit_entry_points=PyInit_' + name),
    subdir: 'nigstats/_kernel',
    install: true,
  )
endforeach

subdir('paper')
