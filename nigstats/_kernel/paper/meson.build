py.extension_module(
  'loop', 'loop.pyx',
  # Scalar code that spends its time in libm gains nothing from -O3.
  override_options: get_option('optimization') == '3' ? ['optimization=2'] : [],
  dependencies: numpy,
  include_directories: kernel_headers,
  install: true,
  subdir: 'nigstats/_kernel/paper',
)
py.install_sources('__init__.py', 'loop.pyi', subdir: 'nigstats/_kernel/paper')
