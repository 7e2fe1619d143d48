py.install_sources('__init__.py', 'build.pyi', 'cpu.pyi', subdir: 'nigstats/_kernel')

py.extension_module('cpu', 'cpu.pyx', subdir: 'nigstats/_kernel', install: true)

builds = {'baseline': []}
if host_machine.cpu_family() == 'x86_64' and cpp.has_argument('-mavx512dq')
  builds += {
    'avx2': ['-mavx2', '-mfma'],
    'avx512': ['-mavx2', '-mfma', '-mavx512f', '-mavx512dq'],
  }
endif
if get_option('isa') != 'all'
  builds = {get_option('isa'): builds[get_option('isa')]}
endif

tuning = []
if cpp.get_argument_syntax() == 'gcc' and get_option('optimization') in ['2', '3']
  # A block that crosses a call goes through memory, so `inline` is an order, except in debug builds.
  tuning += '-DCYTHON_INLINE=inline __attribute__((always_inline, unused))'
  if cpp.get_id() == 'gcc'
    # Of -O3, only the unrolling of loops over coefficients helps, and that needs higher limits.
    tuning += ['-O2', '-fpeel-loops', '-fno-tree-vectorize']
    tuning += ['--param=max-completely-peel-times=20', '--param=max-completely-peeled-insns=4000']
  endif
endif

foreach name, instructions : builds
  py.extension_module(
    name,
    'build.pyx',
    cython_args: ['--module-name', 'nigstats._kernel.' + name, '-I', meson.project_source_root()],
    cpp_args: instructions + tuning,
    override_options: ['cython_language=cpp'],
    dependencies: numpy,
    subdir: 'nigstats/_kernel',
    install: true,
  )
endforeach

subdir('paper')
