py.extension_module(
  'loop', 'loop.pyx',
  dependencies: numpy,
  install: true,
  subdir: 'nigstats/_kernel/paper',
)
py.install_sources('__init__.py', 'loop.pyi', subdir: 'nigstats/_kernel/paper')
