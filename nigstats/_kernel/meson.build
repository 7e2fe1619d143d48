py.install_sources('__init__.py', 'build.pyi', 'cpu.pyi', subdir: 'nigstats/_kernel')

py.extension_module('cpu', 'cpu.pyx', subdir: 'nigstats/_kernel', install: true)

builds = {'baseline': []}
if host_machine.cpu_family() == 'x86_64' and cpp.has_argument('-mavx512dq')
  builds += {
    'avx2': ['-mavx2', '-mfma'],
    'avx512': ['-mavx2', '-mfma', '-mavx512f', '-mavx512dq'],
  }
endif

inlining = []
# A block that crosses a call goes through memory, so `inline` is an order. Debug builds would take too long.
if cpp.get_argument_syntax() == 'gcc' and get_option('optimization') in ['2', '3']
  inlining += '-DCYTHON_INLINE=inline __attribute__((always_inline))'
endif
if cpp.get_id() == 'gcc'  # it otherwise leaves the loops over a table of coefficients rolled
  inlining += ['--param=max-completely-peel-times=20', '--param=max-completely-peeled-insns=4000']
endif

foreach name, instructions : builds
  py.extension_module(
    name,
    'build.pyx',
    cython_args: ['--module-name', 'nigstats._kernel.' + name, '-I', meson.project_source_root()],
    cpp_args: instructions + inlining,
    override_options: ['cython_language=cpp'],
    dependencies: numpy,
    subdir: 'nigstats/_kernel',
    install: true,
  )
endforeach

subdir('paper')
