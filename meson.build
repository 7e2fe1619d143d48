project(
  'nigstats', 'c', 'cpp', 'cython',
  version: '0.1.0',
  license: 'BSD-3-Clause',
  meson_version: '>=1.4',
  default_options: ['buildtype=release', 'c_std=c11', 'cpp_std=c++17', 'warning_level=1'],
)

py = import('python').find_installation(pure: false)
cpp = meson.get_compiler('cpp')

numpy = declare_dependency(
  dependencies: dependency('numpy'),
  compile_args: ['-DNPY_NO_DEPRECATED_API=NPY_1_25_API_VERSION', '-DNPY_TARGET_VERSION=NPY_1_25_API_VERSION'],
)

# Double-double arithmetic needs every product rounded as written.
exact_arithmetic = cpp.get_supported_arguments('-ffp-contract=off', '-fno-math-errno')
add_project_arguments(exact_arithmetic, language: ['c', 'cpp'])
add_project_arguments('-3', '-Xcdivision=True', '-Xwraparound=False', '-Xshow_performance_hints=False', language: 'cython')

subdir('nigstats')
