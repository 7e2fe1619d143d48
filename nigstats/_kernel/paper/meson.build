py.extension_module(
  'loop', 'loop.pyx',
  cython_args: '-Xbinding=False',
  # Scalar code that spends its time in libm gains nothing from -O3.
  override_options: get_option('optimization') == '3' ? ['optimization=2'] : [],
  dependencies: numpy,
  install: true,
  subdir: 'nigstats/_kernel/paper',
)
py.install_sources('__init__.py', 'loop.pyi', subdir: 'nigstats/_kernel/paper')
